package org.oamp.spark;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.oamp.Matrix;
import org.oamp.common.ReadOptions;
import org.oamp.data.Entries;
import org.oamp.io.MatrixFiles;
import org.oamp.io.spi.Outline;
import org.oamp.io.spi.Reading;
import org.oamp.spark.blocks.Holdings;
import org.oamp.spark.files.FileLoader;
import scala.Tuple2;

/**
 * A matrix that is cached on Spark's executors. Given its {@link #matrix}, {@link org.oamp.Oamp#denoise} takes its products
 * there, and the driver holds only vectors.
 *
 * <pre>{@code
 * try (SparkMatrix data = SparkMatrix.ofRows(rows)) {
 *     Fit fit = Oamp.builder().build().denoise(data.matrix());
 * }
 * }</pre>
 *
 * <p>It may be used from several threads at once. A fit stays usable after the matrix is closed. Each factory throws {@link
 * org.oamp.common.InvalidInputException} for input that it cannot use.
 */
public final class SparkMatrix implements AutoCloseable {
    private final Holdings holdings;
    private final Matrix matrix;

    private SparkMatrix(JavaSparkContext spark, Function<Holdings, Reading> load) {
        holdings = new Holdings(spark);
        try {
            matrix = Matrix.wrap(load.apply(holdings).with("on Spark"));
        } catch (RuntimeException e) {
            holdings.close();
            throw e;
        }
    }

    /** Reads a file, a folder of parts or a PLINK prefix, from any file system that Hadoop knows. */
    public static SparkMatrix read(JavaSparkContext spark, String location) {
        return read(spark, location, ReadOptions.defaults());
    }

    /** The same, with what each file leaves in doubt settled by the options. */
    public static SparkMatrix read(JavaSparkContext spark, String location, ReadOptions options) {
        return read(spark, List.of(location), options);
    }

    /** The same for several that make one matrix, as in {@link Matrix#read(List, ReadOptions)}. */
    public static SparkMatrix read(JavaSparkContext spark, List<String> locations, ReadOptions options) {
        return new SparkMatrix(spark, holdings -> new FileLoader(holdings).load(locations, options));
    }

    /**
     * Takes rows of one length, with NaN for a missing entry, in the RDD's order. The RDD is computed more than once, and must
     * give the same rows in the same order each time, or it is refused.
     */
    public static SparkMatrix ofRows(JavaRDD<double[]> rows) {
        return of(JavaPairRDD.fromJavaRDD(rows.map(row -> new Tuple2<>("", row))), false);
    }

    /** The same, with a name for each row. */
    public static SparkMatrix ofNamedRows(JavaPairRDD<String, double[]> rows) {
        return of(rows, true);
    }

    /** The matrix, which can be used until this is closed. */
    public Matrix matrix() {
        return matrix;
    }

    /** Frees the executors' memory. */
    @Override
    public void close() {
        holdings.close();
    }

    private static SparkMatrix of(JavaPairRDD<String, double[]> rows, boolean named) {
        return new SparkMatrix(JavaSparkContext.fromSparkContext(rows.context()), holdings -> {
            RowLoader.NamedEntries loaded = RowLoader.load(rows, holdings);
            Entries entries = loaded.entries();
            return MatrixFiles.noteRepeats(new Outline(
                            entries.rows(),
                            entries.columns(),
                            named ? loaded.names() : List.of(),
                            List.of(),
                            false,
                            "memory",
                            List.of("an RDD of rows"),
                            List.of(),
                            Map.of())
                    .with(entries));
        });
    }
}

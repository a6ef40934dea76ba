package org.oamp.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.junit.jupiter.api.Test;
import org.oamp.Covariates;
import org.oamp.Fit;
import org.oamp.Matrix;
import org.oamp.Oamp;
import org.oamp.Projector;
import org.oamp.common.Engine;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Normalization;
import org.oamp.data.Entries;
import org.oamp.data.storage.Encoding;
import org.oamp.spark.blocks.Holdings;
import org.oamp.spark.blocks.OrderedTree;
import org.oamp.spark.blocks.Parcel;
import org.oamp.spark.blocks.Shared;
import scala.Tuple2;

/** An RDD of rows gives the local answer. It runs under Kryo, which is the stricter of Spark's serialisers. */
class RowsTest extends OnSpark {
    private static final AtomicInteger COMPUTATIONS = new AtomicInteger();

    @Override
    SparkConf configure(SparkConf conf) {
        return conf.set("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
    }

    @Test
    void moreColumnsThanMllibTakes() {
        double[][] rows = Samples.measured(60, 70_000, 0.5);
        try (SparkMatrix data = distribute(rows)) {
            Fit fit = Oamp.builder().rank(1).build().denoise(data.matrix());
            Samples.assertAgree(fit, krylov().build().denoise(Matrix.of(rows)));
            double[][] groups = IntStream.range(0, 60)
                    .mapToObj(i -> new double[] {i % 2 - 0.5})
                    .toArray(double[][]::new);
            assertThat(Samples.cos2(fit.u(), groups)).isGreaterThan(0.99);
        }
    }

    @Test
    void weightsDistancesColumnTestsAndCorrectionsAreTheLocalOnes() {
        double[][] rows = Samples.measured(150, 100, 20);
        double[] weights = IntStream.range(0, 150).mapToDouble(i -> 1 + i % 4).toArray();
        Oamp.Builder builder = krylov().rowWeights(weights)
                .covariates(Covariates.ofNumbers("age", weights))
                .protect(Covariates.ofNumbers(
                        "dose", IntStream.range(0, 150).mapToDouble(i -> i % 2).toArray()));
        Fit local = builder.build().denoise(Matrix.of(rows));
        try (SparkMatrix data = distribute(rows)) {
            Fit fit = builder.build().denoise(data.matrix());
            assertThat(fit.columnCenters()).containsExactly(local.columnCenters(), within(1e-4));
            assertThat(fit.distances().get(3).q() / local.distances().get(3).q())
                    .isCloseTo(1, within(0.01));
            assertThat(fit.residuals(9, 3)[1]).containsExactly(local.residuals(3)[0], within(0.01));
            assertThat(fit.correctedRows().apply(3))
                    .containsExactly(local.correctedRows().apply(3), within(1e-4));
            assertThat(fit.columnTests().get(3).statistic()
                            / local.columnTests().get(3).statistic())
                    .isCloseTo(1, within(0.02));
        }
    }

    @Test
    void unevenHeavyNoiseAndBatchGapsAreTreatedAsTheyAreLocally() {
        double[][] rows = Samples.measured(150, 100, 20);
        RandomGenerator random = new SplittableRandom(3);
        IntStream.range(0, 150)
                .forEach(i -> Arrays.setAll(
                        rows[i],
                        j -> i % 3 == j % 7
                                ? Double.NaN
                                : rows[i][j] + (1 + j % 3) * Math.pow(random.nextGaussian(), 3) / 3));
        Fit local = krylov().build().denoise(Matrix.of(rows));
        List<String> stages = new ArrayList<>();
        Fit fit;
        try (SparkMatrix data = distribute(rows)) {
            fit = krylov().progress(stages::add).build().denoise(data.matrix());
            assertThat(stages).anyMatch(stage -> stage.startsWith("Refilling"));
            assertThat(fit.warnings()).anyMatch(warning -> warning.contains("heavy tails"));
            Samples.assertAgree(fit, local);
            assertThat(fit.denoisedRows().apply(0))
                    .containsExactly(local.denoisedRows().apply(0), within(1e-2));
        }
        // With the matrix gone, the reported components fill the gaps.
        double unit = fit.noiseScale() * fit.components().get(0).theta() / Math.sqrt(150 * 100);
        assertThat(fit.denoisedRows().apply(0)[0])
                .isCloseTo(fit.columnCenters()[0] + unit * fit.u()[0][0] * fit.v()[0][0], within(1e-6));
    }

    @Test
    void sparseCountsAreNormalisedAndTheFitOutlivesTheMatrix() {
        double[][] rows = Samples.calls(300, 300, 0.04);
        Arrays.stream(rows).forEach(row -> Arrays.setAll(row, j -> 3 * row[j]));
        Oamp oamp = krylov().normalize(Normalization.LOG_COUNTS).iterations(1).build();
        Fit fit;
        try (SparkMatrix data = distribute(rows)) {
            assertThat(data.matrix().missingCells()).isEqualTo(Matrix.of(rows).missingCells());
            // Dropping the constant column makes the other side the longer one.
            fit = oamp.denoise(data.matrix());
        }
        Fit local = oamp.denoise(Matrix.of(rows));
        Samples.assertAgree(fit, local);
        assertThat(fit.denoisedRows().apply(7))
                .containsExactly(local.denoisedRows().apply(7), within(1e-3));
    }

    @Test
    void rowsAreStoredInTheSmallestFormThatLosesNothing() {
        Map.of(
                        Encoding.CALLS, new double[] {0, 1, 2, Double.NaN},
                        Encoding.FLOATS, new double[] {0.5, 3, 2, Double.NaN},
                        Encoding.DOUBLES, new double[] {0.1, 3, 2, Double.NaN},
                        Encoding.SPARSE, Arrays.copyOf(new double[] {0.1, Double.NaN}, 30))
                .forEach((encoding, row) -> {
                    try (Holdings holdings = new Holdings(spark)) {
                        Entries cells = RowLoader.load(
                                        spark.parallelize(List.of(row, row, row), 5)
                                                .mapToPair(values -> new Tuple2<>("", values)),
                                        holdings)
                                .entries();
                        assertThat(cells.shards().encoding()).isEqualTo(encoding);
                        assertThat(cells.rowReader().apply(2)).isEqualTo(row);
                    }
                });
    }

    /** As after a shuffle, whose rows arrive in no fixed order. */
    @Test
    void rowsThatChangeTheirOrderAreRefused() {
        JavaPairRDD<String, double[]> restless = spark.parallelize(List.of(0), 1)
                .flatMapToPair(only -> {
                    int first = COMPUTATIONS.getAndIncrement();
                    return IntStream.range(first, first + 3)
                            .mapToObj(i -> new Tuple2<>("r" + i % 3, new double[] {i % 3, 0.5}))
                            .iterator();
                });
        assertThatThrownBy(() -> SparkMatrix.ofNamedRows(restless)).hasMessageContaining("another order");
        assertThatThrownBy(() -> SparkMatrix.ofRows(restless.values())).hasMessageContaining("another order");
    }

    @Test
    void namedRowsCanBeTransposedAndProjected() {
        double[][] rows = Samples.measured(80, 50, 3);
        List<Tuple2<String, double[]>> named = IntStream.range(0, 80)
                .mapToObj(i -> new Tuple2<>("r" + i, rows[i]))
                .toList();
        Projector projector = krylov().build().denoise(Matrix.of(rows)).projector();
        Oamp oamp = krylov().iterations(0).build();
        try (SparkMatrix data = SparkMatrix.ofNamedRows(spark.parallelizePairs(named, 3))) {
            assertThat(data.matrix().rowNames()).startsWith("r0", "r1").endsWith("r79");
            assertThat(projector.project(data.matrix()).u())
                    .isDeepEqualTo(projector.project(Matrix.of(rows)).u());
            Samples.assertAgree(
                    oamp.denoise(data.matrix().transpose()),
                    oamp.denoise(Matrix.of(rows).transpose()));
        }
    }

    @Test
    void theEngineFollowsWhereTheMatrixIsUnlessDenseIsAskedFor() {
        double[][] rows = Samples.measured(80, 50, 3);
        Oamp dense = Oamp.builder().rank(1).engine(Engine.DENSE).build();
        try (SparkMatrix data = distribute(rows)) {
            Fit fit = dense.denoise(data.matrix());
            assertThat(fit.engine()).isEqualTo(Engine.DENSE);
            assertThat(Samples.cos2(fit.u(), dense.denoise(Matrix.of(rows)).u()))
                    .isGreaterThan(0.999);
        }
        assertThatThrownBy(() -> Oamp.builder().engine(Engine.SPARK).build().denoise(Matrix.of(rows)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("load it with SparkMatrix");
    }

    @Test
    void aPassIsOneJob() throws Exception {
        AtomicInteger jobs = new AtomicInteger();
        SparkListener counter = new SparkListener() {
            @Override
            public void onJobStart(SparkListenerJobStart job) {
                jobs.incrementAndGet();
            }
        };
        try (SparkMatrix data = distribute(Samples.measured(80, 50, 3))) {
            spark.sc().listenerBus().waitUntilEmpty();
            spark.sc().addSparkListener(counter);
            Fit fit = krylov().noise("mp").build().denoise(data.matrix());
            spark.sc().listenerBus().waitUntilEmpty();
            spark.sc().removeSparkListener(counter);
            // One more each for the columns' means, constant lines, energies, fingerprints and the rows' totals.
            assertThat(jobs.get()).isEqualTo(fit.passes() + 5);
        }
    }

    @Test
    void whatAFitCachedIsFreedWhenItEndsAndTheRestOnClosing() {
        SparkMatrix data = distribute(Samples.calls(90, 60, 0.4));
        krylov().iterations(0).build().denoise(data.matrix());
        assertThat(spark.getPersistentRDDs()).hasSize(1);
        data.close();
        assertThat(spark.getPersistentRDDs()).isEmpty();
        assertThatThrownBy(() -> krylov().build().denoise(data.matrix())).hasMessageContaining("has been closed");
    }

    @Test
    void aBroadcastGoesWithItsHoldings() {
        Shared<String> shared;
        try (Holdings holdings = new Holdings(spark)) {
            shared = holdings.share("value");
            assertThat(shared.get()).isEqualTo("value");
        }
        assertThatThrownBy(shared::get).hasMessageContaining("destroyed");
    }

    @Test
    void theTreeMergesInOrderThoughLaterTasksFinishFirst() {
        List<Integer> places = IntStream.range(0, 70).boxed().toList();
        JavaRDD<Parcel<String>> leaves = spark.parallelize(places, places.size())
                .map(place -> {
                    Thread.sleep(place % 8 == 0 ? 60 : 0);
                    return new Parcel<>(place + " ");
                });
        assertThat(OrderedTree.reduce(leaves, String::concat))
                .isEqualTo(places.stream().map(place -> place + " ").collect(Collectors.joining()));
    }

    @Test
    void badRowsAreRefusedAndLeaveNothingCached() {
        Map.of(
                        "from 1 to 2 entries", new double[][] {{1, 2}, {3}},
                        "row 2, column 1 is infinite", new double[][] {{1, 2}, {Double.POSITIVE_INFINITY, 3}},
                        "the matrix is empty", new double[0][])
                .forEach((words, rows) -> assertThatThrownBy(() -> distribute(rows))
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessageContaining(words));
        assertThat(spark.getPersistentRDDs()).isEmpty();
    }

    @Test
    void anInterruptCancels() {
        try (SparkMatrix data = distribute(Samples.measured(80, 50, 3))) {
            Oamp oamp = krylov().progress(stage -> Thread.currentThread().interrupt())
                    .build();
            assertThatThrownBy(() -> oamp.denoise(data.matrix())).isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}

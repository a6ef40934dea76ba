package org.oamp.spark.files;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.oamp.common.ReadOptions;
import org.oamp.data.Cells;
import org.oamp.data.LineAxis;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.Shard;
import org.oamp.io.MatrixFiles;
import org.oamp.io.spi.FileLayout;
import org.oamp.io.spi.Outline;
import org.oamp.io.spi.Reading;
import org.oamp.numerics.kernel.Workers;
import org.oamp.spark.blocks.EvenSplit;
import org.oamp.spark.blocks.Holdings;
import org.oamp.spark.blocks.Jobs;
import org.oamp.spark.blocks.Parcel;
import org.oamp.spark.blocks.Reshuffle;
import org.oamp.spark.blocks.Shape;
import org.oamp.spark.blocks.SparkShards;

/** Has the executors read a file or a folder of parts. The driver sees only sizes and names. */
public final class FileLoader {
    private final Holdings holdings;

    /** With one thread, since a task has one core. */
    private final ReadOptions options;

    public FileLoader(Holdings holdings, ReadOptions options) {
        this.holdings = holdings;
        this.options = options.withThreads(1);
    }

    public Reading load(String location) {
        List<HadoopFile> files = MatrixFiles.naming(location, () -> Parts.of(HadoopFile.at(location, holdings)));

        // A choice of columns or chromosomes is about all the parts together, and may leave nothing of one.
        boolean byColumns = files.size() > 1 && Parts.isGenotypes(files.get(0));
        ReadOptions forEach =
                byColumns ? ReadOptions.defaults().withThreads(1).withHardCalls(options.hardCalls()) : options;
        List<PartFile> parts = survey(files, forEach, true);
        // Ranges, too, are read as they stand.
        if (byColumns || parts.stream().allMatch(part -> part.layout() != null)) {
            Reading joined = load(location, parts, forEach);
            return MatrixFiles.naming(location, () -> MatrixFiles.refined(joined, options));
        }
        boolean changesCells = !options.missing().isEmpty()
                || !options.ignoredColumns().isEmpty()
                || !options.columns().isEmpty();
        boolean mixed = parts.stream().anyMatch(part -> part.layout() != null);
        return load(location, mixed && changesCells ? survey(files, options, false) : parts, options);
    }

    private Reading load(String location, List<PartFile> parts, ReadOptions forEach) {
        Outline outline = Joining.of(parts);
        Shape shape = Shape.of(outline.rows(), outline.columns(), commonEncoding(parts));
        LineAxis lineAxis = LineAxis.of(outline.rows(), outline.columns());
        long entries = shape.encoding() == Encoding.SPARSE
                ? parts.stream().mapToLong(PartFile::entries).sum()
                : (long) outline.rows() * outline.columns();
        int blocks = shape.blocks(holdings.spark(), entries);

        JavaRDD<Assignment> work =
                oneToATask(assignments(parts, forEach, outline.genotypes(), (double) entries / blocks));
        // A band that holds whole lines is a block as it stands.
        JavaRDD<Parcel<Shard>> shards = parts.stream().allMatch(part -> holdsLines(part, shape, lineAxis))
                ? work.map(band -> new Parcel<>(((Assignment.Band) band).asShard()))
                : Reshuffle.of(
                        work.map(assignment -> assignment.read().turnedIf(lineAxis == LineAxis.COLUMNS)),
                        shape,
                        blocks);
        return outline.with(MatrixFiles.naming(
                location, () -> Cells.of(SparkShards.caching(shards, shape, holdings), lineAxis, Workers.SERIAL)));
    }

    private List<PartFile> survey(List<HadoopFile> files, ReadOptions forEach, boolean byRanges) {
        List<Parcel<PartSurvey>> findings =
                Jobs.collect(oneToATask(files).map(file -> new Parcel<>(PartFile.survey(file, forEach, byRanges))));
        return PartSurvey.parts(findings.stream().map(Parcel::contents).toList());
    }

    private static List<Assignment> assignments(
            List<PartFile> parts, ReadOptions forEach, boolean byColumns, double entriesPerBlock) {
        List<Assignment> assignments = new ArrayList<>();
        int row = 0;
        int column = 0;
        for (PartFile part : parts) {
            Outline outline = part.outline();
            FileLayout layout = part.layout();
            if (layout == null) {
                assignments.add(
                        new Assignment.Whole(part.file(), forEach, row, outline.rows(), column, outline.columns()));
            } else {
                long bands = Math.max(1, Math.round(part.entries() / entriesPerBlock));
                EvenSplit split = new EvenSplit(layout.vectors(), (int) Math.min(layout.vectors(), bands));
                for (int band = 0; band < split.ranges(); band++) {
                    assignments.add(new Assignment.Band(
                            part.file(), layout, split.start(band), split.start(band + 1), row, column));
                }
            }
            row += byColumns ? 0 : outline.rows();
            column += byColumns ? outline.columns() : 0;
        }
        return assignments;
    }

    private <T extends Serializable> JavaRDD<T> oneToATask(List<T> items) {
        return holdings.spark()
                .parallelize(items.stream().map(Parcel::new).toList(), items.size())
                .map(Parcel::contents);
    }

    private static boolean holdsLines(PartFile part, Shape shape, LineAxis lineAxis) {
        FileLayout layout = part.layout();
        return layout != null
                && layout.vectorAxis() == lineAxis
                && layout.elements() == shape.length()
                && layout.encoding() == shape.encoding();
    }

    private static Encoding commonEncoding(List<PartFile> parts) {
        return parts.stream()
                .map(PartFile::encoding)
                .reduce((one, other) -> one == other
                        ? one
                        : one.countsAlleles() && other.countsAlleles() ? Encoding.DOSAGES : Encoding.DOUBLES)
                .orElseThrow();
    }
}

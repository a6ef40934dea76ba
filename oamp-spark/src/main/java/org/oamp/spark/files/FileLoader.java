package org.oamp.spark.files;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.oamp.common.ReadOptions;
import org.oamp.data.Entries;
import org.oamp.data.LineAxis;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.Shard;
import org.oamp.io.PartLoader;
import org.oamp.io.PartSurvey;
import org.oamp.io.parts.Destinations;
import org.oamp.io.parts.Joining;
import org.oamp.io.parts.PartFile;
import org.oamp.io.parts.Parts;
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

/** Has the executors read the files of a matrix. The driver sees only sizes and names. */
public final class FileLoader extends PartLoader<HadoopFile> {
    private final Holdings holdings;

    public FileLoader(Holdings holdings) {
        this.holdings = holdings;
    }

    public Reading load(List<String> locations, ReadOptions options) {
        // A task has one core.
        return load(
                locations,
                location -> Parts.at(ending -> HadoopFile.at(location + ending, holdings)),
                options.withThreads(1));
    }

    @Override
    protected List<PartSurvey<HadoopFile>> survey(List<HadoopFile> files, ReadOptions forEach, boolean byRanges) {
        List<Parcel<PartSurvey<HadoopFile>>> findings =
                Jobs.collect(oneToATask(files).map(file -> {
                    try (LocalCopy copy = new LocalCopy(file)) {
                        return new Parcel<>(
                                PartSurvey.of(file, forEach, byRanges, copy::companions, () -> copy.read(forEach)));
                    }
                }));
        return findings.stream().map(Parcel::contents).toList();
    }

    @Override
    protected Reading read(Joining<HadoopFile> joining, ReadOptions forEach) {
        Outline outline = joining.outline();
        List<Joining.Placement<HadoopFile>> parts = joining.placements();
        Shape shape = Shape.of(outline.rows(), outline.columns(), joining.encoding());
        LineAxis lineAxis = LineAxis.of(outline.rows(), outline.columns());
        long entries = shape.encoding() == Encoding.SPARSE
                ? parts.stream().mapToLong(placed -> placed.part().entries()).sum()
                : (long) outline.rows() * outline.columns();
        int blocks = shape.blocks(holdings.spark(), entries);

        JavaRDD<Assignment> work = oneToATask(parts.stream()
                .<Assignment>flatMap(placed -> assignments(placed, forEach, (double) entries / blocks))
                .toList());
        // A band that holds whole lines is a block as it stands.
        JavaRDD<Parcel<Shard>> shards = parts.stream().allMatch(placed -> holdsLines(placed, shape, lineAxis))
                ? work.map(band -> new Parcel<>(((Assignment.Band) band).asShard()))
                : Reshuffle.of(
                        work.map(assignment -> assignment.read().turnedIf(lineAxis == LineAxis.COLUMNS)),
                        shape,
                        blocks);
        return outline.with(Entries.of(SparkShards.caching(shards, shape, holdings), lineAxis, Workers.SERIAL));
    }

    private static Stream<? extends Assignment> assignments(
            Joining.Placement<HadoopFile> placed, ReadOptions forEach, double entriesPerBlock) {
        PartFile<HadoopFile> part = placed.part();
        FileLayout layout = part.layout();
        if (layout == null) {
            return Stream.of(new Assignment.Whole(part.file(), forEach, placed.rows(), placed.columns()));
        }
        Destinations vectors = placed.along(layout.vectorAxis());
        Destinations elements = placed.along(layout.vectorAxis().other());
        // A band is read whole before anything is selected from it, so it must stay small however little is.
        long bands = Math.max(
                Math.round((double) vectors.count() * elements.count() / entriesPerBlock),
                Shape.fewestBlocks(part.entries(), part.encoding()));
        EvenSplit split = new EvenSplit(layout.vectors(), (int) Math.min(layout.vectors(), bands));
        return IntStream.range(0, split.ranges())
                .mapToObj(band -> {
                    int from = split.start(band);
                    int to = split.start(band + 1);
                    return new Assignment.Band(part.file(), layout, from, to, vectors.range(from, to), elements);
                })
                .filter(band -> band.vectors().count() > 0);
    }

    private <T extends Serializable> JavaRDD<T> oneToATask(List<T> items) {
        return holdings.spark()
                .parallelize(items.stream().map(Parcel::new).toList(), items.size())
                .map(Parcel::contents);
    }

    private static boolean holdsLines(Joining.Placement<HadoopFile> placed, Shape shape, LineAxis lineAxis) {
        FileLayout layout = placed.part().layout();
        return layout != null
                && layout.vectorAxis() == lineAxis
                && placed.along(lineAxis.other()).count() == shape.length()
                && layout.encoding() == shape.encoding();
    }
}

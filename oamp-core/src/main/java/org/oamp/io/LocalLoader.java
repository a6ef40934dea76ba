package org.oamp.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.oamp.common.ReadOptions;
import org.oamp.data.Entries;
import org.oamp.data.LineAxis;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.Lines;
import org.oamp.data.storage.Shard;
import org.oamp.data.storage.Shards;
import org.oamp.data.storage.local.LocalShards;
import org.oamp.data.storage.local.StreamedLines;
import org.oamp.io.parts.Destinations;
import org.oamp.io.parts.Joining;
import org.oamp.io.parts.LocalFile;
import org.oamp.io.parts.Selector;
import org.oamp.io.spi.FileLayout;
import org.oamp.io.spi.Outline;
import org.oamp.io.spi.Reading;
import org.oamp.numerics.kernel.Workers;

/** Joins files in this process. If the joined matrix does not fit in the heap, it is put together again on every pass. */
public final class LocalLoader extends PartLoader<LocalFile> {
    /** The files that have no ranges, and so were read whole. */
    private final Map<LocalFile, Reading> held = new HashMap<>();

    @Override
    Reading join(String name, List<LocalFile> files, Selector selector, ReadOptions options) {
        return files.size() == 1 && options.selection().isAll()
                ? MatrixFiles.read(files.get(0).path(), options)
                : super.join(name, files, selector, options);
    }

    @Override
    protected List<PartSurvey<LocalFile>> survey(List<LocalFile> files, ReadOptions forEach, boolean byRanges) {
        return files.stream()
                .map(file -> PartSurvey.of(
                        file,
                        forEach,
                        byRanges,
                        file::path,
                        () -> held.computeIfAbsent(file, unread -> MatrixFiles.read(file.path(), forEach))))
                .toList();
    }

    @Override
    protected Reading read(Joining<LocalFile> joining, ReadOptions forEach) {
        Outline outline = joining.outline();
        Joining.Placement<LocalFile> first = joining.placements().get(0);
        Reading own = held.get(first.part().file());
        // A part that is the whole matrix as it stands needs no copy.
        if (own != null
                && joining.placements().size() == 1
                && first.rows().isShift()
                && first.columns().isShift()) {
            held.clear();
            return outline.with(own.dataset().entries());
        }
        Encoding encoding = joining.encoding();
        LineAxis axis = LineAxis.of(outline.rows(), outline.columns());
        int count = Math.max(outline.rows(), outline.columns());
        int length = Math.min(outline.rows(), outline.columns());
        double bytes = encoding.bytesPerEntry() * count * length;
        List<Consumer<Shard>> writers = new ArrayList<>();
        for (Joining.Placement<LocalFile> placed : joining.placements()) {
            FileLayout layout = placed.part().layout();
            writers.add(layout == null ? fromMemory(placed, axis) : target -> fromRanges(placed, layout, axis, target));
            bytes += layout == null
                    ? placed.part().encoding().bytesPerEntry() * placed.part().entries()
                    : 0;
        }
        held.clear();
        Consumer<Shard> loader = target -> writers.forEach(writer -> writer.accept(target));
        try (Workers workers = new Workers(forEach.threads())) {
            if (encoding != Encoding.SPARSE && StreamedLines.areNeededFor(bytes)) {
                Shards streamed = new LocalShards(new StreamedLines(count, length, encoding, loader));
                return outline.with(Entries.of(streamed, axis, workers)).with("streamed from its parts");
            }
            return outline.with(
                    Entries.of(LocalShards.written(encoding, count, length, loader, workers), axis, workers));
        }
    }

    private Consumer<Shard> fromMemory(Joining.Placement<LocalFile> placed, LineAxis axis) {
        Entries entries = Objects.requireNonNull(held.remove(placed.part().file()))
                .dataset()
                .entries();
        Shards lines =
                entries.lineAxis() == axis ? entries.shards() : entries.shards().turned();
        Destinations along = placed.along(axis);
        Destinations across = placed.along(axis.other());
        return target -> lines.forEach(source -> target.take(source, along::at, across::at));
    }

    /** Reads a window at a time, and passes over the stretches of which the target has no line. */
    private static void fromRanges(
            Joining.Placement<LocalFile> placed, FileLayout layout, LineAxis axis, Shard target) {
        LocalFile file = placed.part().file();
        Outline own = placed.part().outline();
        Destinations along = placed.along(axis);
        int[] wanted = IntStream.range(0, axis.line(own.rows(), own.columns()))
                .filter(line -> along.at(line) >= target.from() && along.at(line) < target.to())
                .toArray();
        int window = StreamedLines.linesPerWindow(axis.position(own.rows(), own.columns()), layout.encoding());
        int done = 0;
        for (int line : wanted) {
            if (line >= done) {
                // A byte of a .bed holds four people.
                int from = Math.max(done, line - line % 4);
                int to = Math.min(from + window, wanted[wanted.length - 1] + 1);
                Lines lines = MatrixFiles.naming(file, () -> layout.readLines(file, axis, from, to));
                target.take(Shard.of(from, lines), along::at, placed.along(axis.other())::at);
                done = to;
            }
        }
    }
}

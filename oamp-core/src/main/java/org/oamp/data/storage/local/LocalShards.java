package org.oamp.data.storage.local;

import static org.oamp.numerics.kernel.Kernel.PANEL_LINES;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.oamp.data.storage.Derivation;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.Filling;
import org.oamp.data.storage.Lines;
import org.oamp.data.storage.Shard;
import org.oamp.data.storage.Shards;
import org.oamp.numerics.kernel.Workers;

/** Lines that the threads of this process share. */
public record LocalShards(Lines lines) implements Shards {
    /** For each thread. */
    private static final int LINES_WORTH_BALANCING = 2_000;

    /** New lines, of which the writer fills one shard at a time. */
    public static LocalShards written(
            Encoding encoding, int count, int length, Consumer<Shard> writer, Workers workers) {
        LocalShards all = new LocalShards(Memory.allocate(encoding, count, length));
        all.map(
                target -> {
                    writer.accept(target);
                    return target.finished();
                },
                workers);
        return all;
    }

    @Override
    public int count() {
        return lines.count();
    }

    @Override
    public int length() {
        return lines.length();
    }

    @Override
    public Encoding encoding() {
        return lines.encoding();
    }

    @Override
    public boolean isAtHand() {
        return !(lines instanceof StreamedLines);
    }

    @Override
    public boolean isOnCluster() {
        return false;
    }

    @Override
    public <T extends Serializable> T reduce(Task<T> task, Merge<T> merge, Workers workers) {
        return map(task, workers).stream().reduce(merge::apply).orElseThrow();
    }

    @Override
    public void forEach(Consumer<Shard> visitor) {
        visitor.accept(whole());
    }

    @Override
    public Shards filled(Filling filling) {
        filling.applyTo(whole());
        return this;
    }

    @Override
    public Shards derived(Derivation derivation, Workers workers) {
        if (lines instanceof StreamedLines streamed) {
            return new LocalShards(streamed.derived(derivation));
        }
        LocalShards copy = new LocalShards(Memory.allocate(
                derivation.encoding(),
                derivation.lines().size(),
                derivation.positions().size()));
        copy.map(target -> derivation.write(whole(), target), workers);
        return copy;
    }

    @Override
    public Shards turned() {
        Shard copy = Shard.of(0, Memory.allocate(encoding(), /* count= */ length(), /* length= */ count()));
        whole().forEachStored((along, across, value) -> copy.set(across, along, value));
        return new LocalShards(copy.finished().lines());
    }

    @Override
    public <T> T lend(Function<Shards, T> work) {
        return work.apply(this);
    }

    /** Ends the writing of all the lines, and returns them. */
    public Shards finished(Workers workers) {
        map(Shard::finished, workers);
        return this;
    }

    private Shard whole() {
        return Shard.of(0, lines);
    }

    private <T> List<T> map(Task<T> task, Workers workers) {
        int panels = (count() + PANEL_LINES - 1) / PANEL_LINES;
        Workers.RangeTask<T> onPanels =
                (from, to) -> task.run(new Shard(lines, 0, from * PANEL_LINES, Math.min(count(), to * PANEL_LINES)));
        // Each further shard costs a few vectors, or a window that is loaded twice.
        return isAtHand() && encoding() != Encoding.SPARSE && count() / workers.threads() >= LINES_WORTH_BALANCING
                ? workers.overShrinkingRanges(panels, onPanels)
                : workers.overRanges(panels, onPanels);
    }
}

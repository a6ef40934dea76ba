package org.oamp.data.storage;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Subset;

/** How to make new lines from old ones, each from just one: which are kept, which of their positions, and what changes. */
public record Derivation(Subset lines, Subset positions, Change change, Encoding encoding) implements Serializable {
    /** An entry's new value, by its old place. It must leave zeros as they are, and NaN marks a gap. */
    @FunctionalInterface
    public interface Change extends Serializable {
        Change NONE = (line, position, value) -> value;

        double of(int line, int position, double value);
    }

    /** A change that is the same all along a line. */
    @FunctionalInterface
    public interface LineChange extends Change {
        double of(int line, double value);

        @Override
        default double of(int line, int position, double value) {
            return of(line, value);
        }
    }

    /** Writes the target's lines from a source that holds their originals, and returns the target. */
    public Shard write(Shard source, Shard target) {
        int[] places =
                IntStream.range(0, source.length()).map(positions::indexOf).toArray();
        LineReader reader = new LineReader(source);
        for (int line = target.from(); line < target.to(); line++) {
            int original = lines.get(line);
            if (positions.isWhole() && copies(source, original, target, line)) {
                continue;
            }
            int stored = reader.readWithGaps(original);
            for (int i = 0; i < stored; i++) {
                int position = reader.position(i);
                if (places[position] >= 0) {
                    target.set(line, places[position], change.of(original, position, reader.value(i)));
                }
            }
            target.lines().finishCopy(line - target.origin(), source.lines(), original - source.origin());
        }
        return target;
    }

    private boolean copies(Shard source, int original, Shard target, int line) {
        int from = original - source.origin(), to = line - target.origin();
        return change instanceof LineChange own
                ? target.lines().copyChanged(to, source.lines(), from, value -> own.of(original, value))
                : change.equals(Change.NONE) && target.lines().copy(to, source.lines(), from);
    }
}

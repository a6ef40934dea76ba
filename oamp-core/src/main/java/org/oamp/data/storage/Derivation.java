package org.oamp.data.storage;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Subset;

/** How to make new lines from old ones, each from just one: which are kept, which of their positions, and what changes. */
public record Derivation(Subset lines, Subset positions, Change change, Encoding encoding) implements Serializable {
    /** A cell's new value, by its old place. It must leave zeros as they are, and NaN marks a gap. */
    @FunctionalInterface
    public interface Change extends Serializable {
        Change NONE = (line, position, value) -> value;

        double of(int line, int position, double value);
    }

    /** Writes the target's lines from a source that holds their originals, and returns the target. */
    public Shard write(Shard source, Shard target) {
        int[] places =
                IntStream.range(0, source.length()).map(positions::indexOf).toArray();
        LineReader reader = new LineReader(source);
        for (int line = target.from(); line < target.to(); line++) {
            int original = lines.get(line);
            if (positions.isWhole()
                    && change.equals(Change.NONE)
                    && target.lines().copy(line - target.origin(), source.lines(), original - source.origin())) {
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
}

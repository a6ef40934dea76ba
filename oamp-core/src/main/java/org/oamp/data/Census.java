package org.oamp.data;

import java.util.Arrays;
import org.oamp.common.InvalidInputException;
import org.oamp.data.storage.LineReader;
import org.oamp.data.storage.Shard;
import org.oamp.data.storage.Shards;
import org.oamp.numerics.kernel.Workers;

/** One pass over new lines, which refuses infinities, counts the gaps, and finds the largest absolute value. */
final class Census {
    private static final int GAPS = 0;
    private static final int LARGEST = 1;

    final int[] gapsByLine;
    final int[] gapsByPosition;
    final double largest;

    Census(Shards shards, boolean linesAreRows, Workers workers) {
        Sums found = Sums.over(shards, shard -> inspect(shard, linesAreRows), workers);
        gapsByLine = whole(found.byLine().vector(GAPS));
        gapsByPosition = whole(found.byPosition().vector(GAPS));
        largest = Arrays.stream(found.byLine().vector(LARGEST)).max().orElseThrow();
    }

    long missing() {
        return Arrays.stream(gapsByPosition).asLongStream().sum();
    }

    private static Sums inspect(Shard shard, boolean linesAreRows) {
        Sums found = Sums.zero(shard, 2, 1);
        LineReader reader = new LineReader(shard);
        for (int line = shard.from(); line < shard.to(); line++) {
            double largest = reader.largest(line);
            if (!Double.isFinite(largest)) {
                largest = 0;
                int stored = reader.read(line);
                for (int i = 0; i < stored; i++) {
                    double size = Math.abs(reader.value(i));
                    if (size <= largest) {
                        continue;
                    }
                    if (Double.isNaN(size)) {
                        found.byLine().vector(GAPS)[line - shard.from()]++;
                        found.byPosition().vector(GAPS)[reader.position(i)]++;
                    } else if (Double.isInfinite(size)) {
                        throw linesAreRows ? infinite(line, reader.position(i)) : infinite(reader.position(i), line);
                    } else {
                        largest = size;
                    }
                }
            }
            found.byLine().vector(LARGEST)[line - shard.from()] = largest;
        }
        return found;
    }

    private static int[] whole(double[] counts) {
        return Arrays.stream(counts).mapToInt(count -> (int) count).toArray();
    }

    private static InvalidInputException infinite(int row, int column) {
        return new InvalidInputException("row " + (row + 1) + ", column " + (column + 1)
                + " is infinite; give it a number, or mark it as missing");
    }
}

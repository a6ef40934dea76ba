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
    private static final int MEAN = 2;

    final int[] gapsByLine;
    final int[] gapsByPosition;
    final double largest;

    /** Of the observed entries of each line that has gaps. */
    final double[] meansByLine;

    Census(Shards shards, LineAxis lineAxis, Workers workers) {
        Sums found = workers.lendingTo(() -> Sums.over(shards, shard -> inspect(shard, lineAxis)));
        gapsByLine = whole(found.byLine().vector(GAPS));
        gapsByPosition = whole(found.byPosition().vector(GAPS));
        meansByLine = found.byLine().vector(MEAN);
        largest = Arrays.stream(found.byLine().vector(LARGEST)).max().orElseThrow();
    }

    long missing() {
        return Arrays.stream(gapsByPosition).asLongStream().sum();
    }

    private static Sums inspect(Shard shard, LineAxis lineAxis) {
        Sums found = Sums.zero(shard, 3, 1);
        LineReader reader = new LineReader(shard);
        for (int line = shard.from(); line < shard.to(); line++) {
            double largest = reader.largest(line);
            if (!Double.isFinite(largest)) {
                largest = inspect(reader, line, line - shard.from(), lineAxis, found);
            }
            found.byLine().vector(LARGEST)[line - shard.from()] = largest;
        }
        return found;
    }

    /** Counts a line's gaps, takes the mean of its other entries, and returns the largest. */
    private static double inspect(LineReader reader, int line, int own, LineAxis lineAxis, Sums found) {
        double[] gapsByPosition = found.byPosition().vector(GAPS);
        // Scaling first keeps the sum from overflowing.
        double share = 1.0 / gapsByPosition.length;
        double largest = 0, sum = 0;
        int gaps = 0;
        int stored = reader.read(line);
        for (int i = 0; i < stored; i++) {
            double value = reader.value(i);
            if (Double.isNaN(value)) {
                gaps++;
                gapsByPosition[reader.position(i)]++;
                continue;
            }
            sum += share * value;
            if (Math.abs(value) > largest) {
                largest = Math.abs(value);
                if (Double.isInfinite(value)) {
                    throw infinite(
                            lineAxis.line(line, reader.position(i)), lineAxis.position(line, reader.position(i)));
                }
            }
        }
        found.byLine().vector(GAPS)[own] = gaps;
        found.byLine().vector(MEAN)[own] = sum / (share * Math.max(1, gapsByPosition.length - gaps));
        return largest;
    }

    private static int[] whole(double[] counts) {
        return Arrays.stream(counts).mapToInt(count -> (int) count).toArray();
    }

    private static InvalidInputException infinite(int row, int column) {
        return new InvalidInputException("row " + (row + 1) + ", column " + (column + 1)
                + " is infinite; give it a number, or mark it as missing");
    }
}

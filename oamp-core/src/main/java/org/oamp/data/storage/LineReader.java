package org.oamp.data.storage;

import java.util.Arrays;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;

/** Holds the stored entries of one line at a time, in order of position. All its other entries are zero. */
public final class LineReader {
    /** One entry by itself costs as much as so many in a row. */
    private static final int WORTH_WHOLE_LINE = 200;

    private final Lines lines;
    private final int origin;

    /** Empty where every entry is stored. */
    private final int[] positions;

    private final double[] values;

    public LineReader(Shard shard) {
        lines = shard.lines();
        origin = shard.origin();
        positions = new int[lines.encoding() == Encoding.SPARSE ? lines.length() : 0];
        values = new double[lines.length()];
    }

    /** Reads a line as products see it, and returns the number of its stored entries. */
    public int read(int line) {
        return lines.readStored(line - origin, positions, values);
    }

    /** The same, with NaN in its gaps. */
    public int readWithGaps(int line) {
        int stored = read(line);
        int end = values.length;
        for (int at : lines.gapsIn(line - origin, 0, end)) {
            values[stored == end ? at : Arrays.binarySearch(positions, 0, stored, at)] = Double.NaN;
        }
        return stored;
    }

    /** All of a line as products see it, zeros too, in the array behind {@link #value}. */
    public double[] readWhole(int line) {
        lines.read(line - origin, 0, values.length, values);
        return values;
    }

    /** A vector for each of the wanted lines that a shard has, with its entries at some positions, and perhaps NaN in its gaps. */
    public static Block gather(Shard shard, Subset wanted, Subset positions, boolean withGaps) {
        int start = wanted.countBefore(shard.from());
        Block found = Block.zero(positions.size(), wanted.countBefore(shard.to()) - start);
        LineReader reader = new LineReader(shard);
        for (int j = 0; j < found.width(); j++) {
            int line = wanted.get(start + j);
            if (withGaps && (long) positions.size() * WORTH_WHOLE_LINE < shard.length()) {
                reader.pick(shard, line, positions, found.vector(j));
            } else {
                reader.gather(withGaps ? reader.readWithGaps(line) : reader.read(line), positions, found.vector(j));
            }
        }
        return found;
    }

    private void pick(Shard shard, int line, Subset wanted, double[] into) {
        for (int i = 0; i < into.length; i++) {
            shard.readWithGaps(line, wanted.get(i), wanted.get(i) + 1, values);
            into[i] = values[0];
        }
    }

    private void gather(int stored, Subset wanted, double[] into) {
        if (stored == values.length) {
            wanted.gather(values, into);
            return;
        }
        for (int i = 0, at = 0; i < into.length; i++) {
            while (at < stored && positions[at] < wanted.get(i)) {
                at++;
            }
            into[i] = at < stored && positions[at] == wanted.get(i) ? values[at] : 0;
        }
    }

    /** The largest absolute value in a line, or NaN if one of its entries is. The line that was held is lost. */
    public double largest(int line) {
        return lines.largest(line - origin, positions, values);
    }

    public int position(int index) {
        return positions.length == 0 ? index : positions[index];
    }

    public double value(int index) {
        return values[index];
    }

    /** The array behind {@link #value}. */
    public double[] values() {
        return values;
    }
}

package org.oamp.data.storage;

import java.util.Arrays;

/** Holds the stored entries of one line at a time, in order of position. All its other entries are zero. */
public final class LineReader {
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

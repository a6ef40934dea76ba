package org.oamp.data.storage.dense;

import java.util.Arrays;
import org.oamp.data.storage.Cursor;
import org.oamp.data.storage.DoubleCursor;
import org.oamp.data.storage.Encoding;
import org.oamp.numerics.linalg.Block;

/** Doubles. Short lines share slabs, which keep them in order in memory, and spare the garbage collector an object for each. */
public final class DoubleLines extends DenseLines {
    /** A line of this length has an array of its own, which the kernel reads where it lies. */
    private static final int LONG = 512;

    private static final int SLAB_BITS = 10;

    private final int shift;
    private final double[][] slabs;

    public DoubleLines(int count, int length) {
        super(count, length);
        shift = length < LONG ? SLAB_BITS : 0;
        slabs = new double[((count - 1) >> shift) + 1][];
        Arrays.parallelSetAll(slabs, this::newSlab);
    }

    /** Takes over these arrays, and lets go of each as it is copied. */
    public DoubleLines(double[][] lines, int length) {
        super(lines.length, length);
        shift = length < LONG ? SLAB_BITS : 0;
        slabs = shift == 0 ? lines : new double[((lines.length - 1) >> shift) + 1][];
        for (int slab = 0; shift > 0 && slab < slabs.length; slab++) {
            slabs[slab] = newSlab(slab);
            int first = slab << shift, end = Math.min(lines.length, first + (1 << shift));
            for (int line = first; line < end; line++) {
                write(line, 0, lines[line]);
            }
            Arrays.fill(lines, first, end, slabs[slab]);
        }
    }

    @Override
    public Encoding encoding() {
        return Encoding.DOUBLES;
    }

    @Override
    public void set(int line, int position, double value) {
        slabs[line >> shift][startOf(line) + position] = value;
    }

    @Override
    public void write(int line, int at, double[] values) {
        System.arraycopy(values, 0, slabs[line >> shift], startOf(line) + at, values.length);
    }

    @Override
    public void read(int line, int from, int to, double[] into) {
        System.arraycopy(slabs[line >> shift], startOf(line) + from, into, 0, to - from);
    }

    @Override
    protected Cursor doubleCursor(Block inputs, int sums) {
        return shift == 0
                ? new DoubleCursor((line, place) -> slabs[line], inputs, sums)
                : super.doubleCursor(inputs, sums);
    }

    private double[] newSlab(int slab) {
        return new double[Math.min(1 << shift, count() - (slab << shift)) * length()];
    }

    private int startOf(int line) {
        return (line & ((1 << shift) - 1)) * length();
    }
}

package org.oamp.data.storage.dense;

import org.oamp.data.storage.Cursor;
import org.oamp.data.storage.DoubleCursor;
import org.oamp.data.storage.Encoding;
import org.oamp.numerics.linalg.Block;

/** Doubles, each line in an array of its own. */
public final class DoubleLines extends DenseLines {
    private final double[][] lines;

    /** Takes over these arrays, which the caller must let go of. */
    public DoubleLines(double[][] lines, int length) {
        super(lines.length, length);
        this.lines = lines;
    }

    @Override
    public Encoding encoding() {
        return Encoding.DOUBLES;
    }

    @Override
    public void set(int line, int position, double value) {
        lines[line][position] = value;
    }

    @Override
    public void write(int line, int at, double[] values) {
        System.arraycopy(values, 0, lines[line], at, values.length);
    }

    @Override
    public void read(int line, int from, int to, double[] into) {
        System.arraycopy(lines[line], from, into, 0, to - from);
    }

    @Override
    protected Cursor doubleCursor(Block inputs, int sums) {
        return new DoubleCursor((line, place) -> lines[line], inputs, sums);
    }
}

package org.oamp.data.storage.sparse;

import java.util.Arrays;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.Lines;

/** Lines that store only their cells that are not zero. Values that are set for the same cell add up. */
public final class SparseLines extends Lines {
    private final SparseLine[] lines;

    public SparseLines(int count, int length) {
        super(count, length);
        lines = new SparseLine[count];
        Arrays.setAll(lines, any -> new SparseLine());
    }

    @Override
    public void set(int line, int position, double value) {
        if (value != 0) {
            lines[line].add(position, value);
        }
    }

    @Override
    public void finish(int from, int to) {
        Arrays.stream(lines, from, to).forEach(SparseLine::finish);
    }

    @Override
    protected void finishCopy(int line, Lines source, int original) {
        lines[line].finish();
        if (source instanceof SparseLines sparse) {
            lines[line].shareWith(sparse.lines[original]);
        }
    }

    @Override
    protected void replace(int line, int position, double value) {
        lines[line].replace(position, value);
    }

    @Override
    public void read(int line, int from, int to, double[] into) {
        lines[line].read(from, to, into);
    }

    @Override
    protected int readStored(int line, int[] positions, double[] values) {
        return lines[line].readStored(positions, values);
    }

    @Override
    public Encoding encoding() {
        return Encoding.SPARSE;
    }
}

package org.oamp.data.storage.sparse;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.Lines;
import org.oamp.numerics.kernel.SparseVector;

/** Lines that store only their entries that are not zero. Values that are set for the same entry add up. */
public final class SparseLines extends Lines {
    private final SparseLine[] lines;

    public SparseLines(int count, int length) {
        super(count, length);
        lines = new SparseLine[count];
        Arrays.setAll(lines, any -> new SparseLine());
    }

    /** Makes room for so many more entries. */
    public void reserve(int line, int entries) {
        lines[line].reserve(entries);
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
    protected boolean copyChanged(int line, Lines source, int original, DoubleUnaryOperator change) {
        if (source instanceof SparseLines sparse && source.gapsIn(original, 0, length()).length == 0) {
            lines[line] = sparse.lines[original].changed(change);
            return true;
        }
        return false;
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
    protected IntFunction<SparseVector> sparseReader() {
        return line -> lines[line].asVector();
    }

    @Override
    public Encoding encoding() {
        return Encoding.SPARSE;
    }
}

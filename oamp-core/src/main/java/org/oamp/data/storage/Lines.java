package org.oamp.data.storage;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.oamp.numerics.kernel.FloatMatrix;
import org.oamp.numerics.kernel.SparseVector;
import org.oamp.numerics.linalg.Block;

/**
 * The stored entries of a matrix, or of a part of one, as lines of one length.
 *
 * <p>Lines are written with NaN in their gaps, finished, and then filled; after that they never change. Different lines may
 * be written from different threads.
 */
public abstract class Lines implements Serializable {
    protected static final int[] NO_GAPS = new int[0];

    private final int length;
    private final @Nullable BitSet[] gaps;

    protected Lines(int count, int length) {
        this.length = length;
        gaps = new BitSet[count];
    }

    public final int count() {
        return gaps.length;
    }

    public final int length() {
        return length;
    }

    public abstract Encoding encoding();

    /** Writes an entry. Sparse lines add up what is written to the same entry. */
    public abstract void set(int line, int position, double value);

    /** Ends the writing of the lines from {@code from} up to {@code to}. */
    public void finish(int from, int to) {}

    /** Copies a line of the source with its gaps, if there is a quicker way than entry by entry. */
    protected boolean copy(int line, Lines source, int original) {
        return false;
    }

    /** The same with each value changed, and the line finished. */
    protected boolean copyChanged(int line, Lines source, int original, DoubleUnaryOperator change) {
        return false;
    }

    /** Ends the writing of one line, which was made from a line of the source. */
    protected void finishCopy(int line, Lines source, int original) {}

    /** Reads the positions from {@code from} up to {@code to} into the start of an array. */
    public abstract void read(int line, int from, int to, double[] into);

    /** Reads the entries that take up room and returns their number. Only sparse lines write the positions. */
    protected int readStored(int line, int[] positions, double[] values) {
        read(line, 0, length, values);
        return length;
    }

    /** The largest absolute value in a line, or NaN if one of its entries is. The arrays are scratch for {@link #readStored}. */
    protected double largest(int line, int[] positions, double[] values) {
        int stored = readStored(line, positions, values);
        double largest = 0;
        for (int i = 0; i < stored; i++) {
            // A branch that is seldom taken is faster than Math.max.
            if (!(Math.abs(values[i]) <= largest)) {
                largest = Math.abs(values[i]);
                if (Double.isNaN(largest)) {
                    break;
                }
            }
        }
        return largest;
    }

    /** The fastest way through these lines, for dots with {@code inputs} and for this many weighted sums. */
    public Cursor cursor(Block inputs, int sums) {
        if (!encoding().singlePrecision()) {
            return doubleCursor(inputs, sums);
        }
        if (encoding() == Encoding.SPARSE) {
            return SparseCursor.inFloat(this, inputs, sums);
        }
        float[] batch = new float[Cursor.batchOf(length, Float.BYTES) * length + FloatMatrix.PADDING];
        double[] scratch = new double[length];
        FloatCursor.BatchSource source = (first, count) -> {
            for (int l = 0; l < count; l++) {
                readFloats(first + l, batch, l * length, scratch);
            }
            return new FloatMatrix(batch, 0, length, count, length);
        };
        return FloatCursor.of(source, inputs, sums);
    }

    /** Reads a whole line into an array, from {@code start} on. */
    protected void readFloats(int line, float[] into, int start, double[] scratch) {
        read(line, 0, length, scratch);
        for (int at = 0; at < length; at++) {
            into[start + at] = (float) scratch[at];
        }
    }

    /** The same way through, in double. */
    protected Cursor doubleCursor(Block inputs, int sums) {
        if (encoding() == Encoding.SPARSE) {
            return SparseCursor.inDouble(this, inputs, sums);
        }
        double[][] batch = new double[Cursor.batchOf(length, Double.BYTES)][length];
        DoubleCursor.LineSource source = (line, place) -> {
            read(line, 0, length, batch[place]);
            return batch[place];
        };
        return new DoubleCursor(source, inputs, sums);
    }

    /** Gives one thread the entries of sparse lines, which it may hold on to. */
    protected IntFunction<SparseVector> sparseReader() {
        int[] positions = new int[length];
        double[] values = new double[length];
        return line -> {
            int size = readStored(line, positions, values);
            return new SparseVector(Arrays.copyOf(positions, size), Arrays.copyOf(values, size), size, 0);
        };
    }

    /** The positions of the filled gaps from {@code from} up to {@code to}, in order. */
    public int[] gapsIn(int line, int from, int to) {
        BitSet marked = gaps[line];
        if (marked == null) {
            return NO_GAPS;
        }
        BitSet part = marked.get(from, to);
        int[] positions = new int[part.cardinality()];
        for (int i = 0, at = -1; i < positions.length; i++) {
            at = part.nextSetBit(at + 1);
            positions[i] = from + at;
        }
        return positions;
    }

    /**
     * Puts numbers in the gaps, and remembers where they were. Doing so again changes nothing.
     *
     * @param origin the place of the first of these lines in the whole matrix
     */
    public void fill(Filling filling, int origin) {
        LineReader reader = new LineReader(Shard.of(origin, this));
        for (int line = 0; line < count(); line++) {
            if (gaps[line] == null && filling.hasGaps(origin + line)) {
                BitSet marked = new BitSet();
                for (int i = reader.read(origin + line) - 1; i >= 0; i--) {
                    if (Double.isNaN(reader.value(i))) {
                        marked.set(reader.position(i));
                        replace(line, reader.position(i), filling.at(origin + line, reader.position(i)));
                    }
                }
                gaps[line] = marked;
            }
        }
    }

    /** Changes a stored entry of a finished line. */
    protected void replace(int line, int position, double value) {
        set(line, position, value);
    }
}

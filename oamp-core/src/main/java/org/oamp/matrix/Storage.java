package org.oamp.matrix;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Lines that can be built. A builder writes them with NaN in the gaps, marks the gaps and fills them; after that they never change.
 * Different lines may be written from different threads.
 */
abstract sealed class Storage implements Lines permits DenseLines, SparseLines, PackedLines, StreamedLines {
    private final int length;
    private final @Nullable BitSet[] gaps;

    Storage(int count, int length) {
        this.length = length;
        gaps = new BitSet[count];
    }

    @Override
    public final int count() {
        return gaps.length;
    }

    @Override
    public final int length() {
        return length;
    }

    @Override
    public final void read(int line, double[] into) {
        read(line, 0, length, into);
    }

    @Override
    public boolean sparse() {
        return false;
    }

    @Override
    public int readStored(int line, int[] positions, double[] values) {
        read(line, values);
        for (int i = 0; i < length; i++) {
            positions[i] = i;
        }
        return length;
    }

    /** Reads the positions from {@code from} up to {@code to} into the start of an array. */
    abstract void read(int line, int from, int to, double[] into);

    /** Empty storage of the same kind. */
    abstract Storage blank(int count, int length);

    abstract void set(int line, int position, double value);

    /** Ends the writing of a line. */
    void finish(int line) {}

    void markGap(int line, int position) {
        BitSet marked = gaps[line];
        if (marked == null) {
            marked = gaps[line] = new BitSet();
        }
        marked.set(position);
    }

    /** The first missing position from {@code from} on, or {@code to} if there is none before that. */
    int nextGap(int line, int from, int to) {
        BitSet marked = gaps[line];
        int next = marked == null ? -1 : marked.nextSetBit(from);
        return next < 0 ? to : Math.min(next, to);
    }

    /** Gives each gap the mean of its line, or else of its position. */
    void fillGaps(double[] means, boolean byLine) {
        for (int line = 0; line < count(); line++) {
            double lineMean = byLine ? means[line] : 0;
            fillGaps(line, position -> byLine ? lineMean : means[position]);
        }
    }

    void fillGaps(int line, IntToDoubleFunction filling) {
        for (int at = nextGap(line, 0, length); at < length; at = nextGap(line, at + 1, length)) {
            set(line, at, filling.applyAsDouble(at));
        }
    }
}

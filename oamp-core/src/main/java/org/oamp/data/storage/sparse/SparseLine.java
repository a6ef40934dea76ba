package org.oamp.data.storage.sparse;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.oamp.numerics.kernel.SparseVector;
import org.oamp.numerics.linalg.Vectors;

/**
 * The entries of one line that are not zero. Counts and their logarithms take few values in a line, so an entry is coded as its
 * position with an index into a table of those, in a third of the room. A line of many values is kept plain.
 */
final class SparseLine implements Serializable {
    private static final int INDEX_BITS = 8;
    private static final int INDEX_MASK = (1 << INDEX_BITS) - 1;

    /** A table pays while it has at most this many values, and one more for every four entries. */
    private static final int FEW = 16;

    private static final int HASH_BITS = 6;
    private static final byte[] NO_SLOTS = {};

    private int[] entries = new int[0];
    private double[] values = new double[0];
    private int size;

    /** While the line is written, the index that was last given to a value of each hash. A search would be guessed wrong at its end. */
    private byte[] recent = NO_SLOTS;

    /** The number of values in the table, or -1 once each entry is a plain position with a value of its own. */
    private int distinct;

    void reserve(int more) {
        resize(size + more);
    }

    void add(int position, double value) {
        if (size == entries.length) {
            resize(size + size / 2 + 8);
        }
        int index = indexOf(value);
        // NaN is never found, and has to be plain so that it can be replaced.
        boolean overflows = index == distinct && (index > Math.min(INDEX_MASK, FEW + size / 4) || Double.isNaN(value));
        if (overflows || position >= 1 << (Integer.SIZE - 1 - INDEX_BITS)) {
            makePlain();
        }
        if (distinct < 0) {
            values[size] = value;
            entries[size++] = position;
            return;
        }
        if (index == distinct) {
            values = index < values.length ? values : Arrays.copyOf(values, 2 * index + FEW);
            values[distinct++] = value;
        }
        entries[size++] = position << INDEX_BITS | index;
    }

    /** Sorts the entries, adds up those at one position, and gives back the spare room. */
    void finish() {
        for (int i = 1; i < size; i++) {
            if (position(i) <= position(i - 1)) {
                sortAndMerge();
                break;
            }
        }
        resize(size);
        recent = NO_SLOTS;
    }

    /** Uses another finished line's entries if they are the same, as when only the values were changed. */
    void shareWith(SparseLine other) {
        entries = Arrays.equals(entries, other.entries) ? other.entries : entries;
    }

    /** A finished line with the same entries, of which only the table is changed. */
    SparseLine changed(DoubleUnaryOperator change) {
        SparseLine copy = new SparseLine();
        copy.entries = entries;
        copy.values = Vectors.of(distinct < 0 ? size : distinct, index -> change.applyAsDouble(values[index]));
        copy.size = size;
        copy.distinct = distinct;
        return copy;
    }

    /** Changes a stored entry of a finished line. */
    void replace(int position, double value) {
        makePlain();
        values[Arrays.binarySearch(entries, position)] = value;
    }

    void read(int from, int to, double[] into) {
        Arrays.fill(into, 0, to - from, 0);
        int found = Arrays.binarySearch(
                entries, distinct < 0 ? from : (int) Math.min(Integer.MAX_VALUE, (long) from << INDEX_BITS));
        for (int i = found < 0 ? -found - 1 : found; i < size && position(i) < to; i++) {
            into[position(i) - from] = values[distinct < 0 ? i : entries[i] & INDEX_MASK];
        }
    }

    int readStored(int[] positions, double[] into) {
        if (distinct < 0) {
            System.arraycopy(entries, 0, positions, 0, size);
            System.arraycopy(values, 0, into, 0, size);
        } else {
            for (int i = 0; i < size; i++) {
                int entry = entries[i];
                positions[i] = entry >> INDEX_BITS;
                into[i] = values[entry & INDEX_MASK];
            }
        }
        return size;
    }

    SparseVector asVector() {
        return new SparseVector(entries, values, size, distinct < 0 ? 0 : INDEX_BITS);
    }

    /** Its place in the table, or the table's end. */
    private int indexOf(double value) {
        if (distinct <= 0) {
            return 0;
        }
        recent = recent.length == 0 ? new byte[1 << HASH_BITS] : recent;
        int slot = (int) ((Double.doubleToRawLongBits(value) * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - HASH_BITS));
        int index = recent[slot] & INDEX_MASK;
        if (index >= distinct || values[index] != value) {
            index = 0;
            while (index < distinct && values[index] != value) {
                index++;
            }
            recent[slot] = (byte) index;
        }
        return index;
    }

    private int position(int entry) {
        return distinct < 0 ? entries[entry] : entries[entry] >> INDEX_BITS;
    }

    private void makePlain() {
        if (distinct >= 0) {
            double[] own = new double[entries.length];
            int[] positions = new int[entries.length];
            readStored(positions, own);
            entries = positions;
            values = own;
            distinct = -1;
        }
    }

    private void resize(int capacity) {
        if (capacity != entries.length) {
            entries = Arrays.copyOf(entries, capacity);
            values = distinct < 0 ? Arrays.copyOf(values, capacity) : values;
        }
    }

    private void sortAndMerge() {
        makePlain();
        // A key is a position with the entry's index in its low half.
        long[] keys = new long[size];
        Arrays.setAll(keys, i -> (long) entries[i] << Integer.SIZE | i);
        Arrays.sort(keys);
        double[] merged = new double[entries.length];
        size = 0;
        for (long key : keys) {
            int position = (int) (key >> Integer.SIZE);
            if (size == 0 || entries[size - 1] != position) {
                entries[size++] = position;
            }
            merged[size - 1] += values[(int) key];
        }
        values = merged;
    }
}

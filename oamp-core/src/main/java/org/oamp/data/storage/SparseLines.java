package org.oamp.data.storage;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Lines that store only their cells that are not zero. Values that are set for the same cell add up. */
final class SparseLines extends Lines {
    private final int[][] positions;
    private final double[][] values;
    private final int[] sizes;

    SparseLines(int count, int length) {
        super(count, length);
        positions = new int[count][];
        values = new double[count][];
        sizes = new int[count];
        Arrays.fill(positions, new int[0]);
        Arrays.fill(values, new double[0]);
    }

    @Override
    public void set(int line, int position, double value) {
        if (value == 0) {
            return;
        }
        int size = sizes[line]++;
        if (size == positions[line].length) {
            resize(line, size + size / 4 + 8);
        }
        positions[line][size] = position;
        values[line][size] = value;
    }

    @Override
    public void finish(int from, int to) {
        IntStream.range(from, to).forEach(this::finish);
    }

    private void finish(int line) {
        int[] order = positions[line];
        for (int i = 1; i < sizes[line]; i++) {
            if (order[i] <= order[i - 1]) {
                sortAndMerge(line);
                break;
            }
        }
        resize(line, sizes[line]);
    }

    @Override
    void replace(int line, int position, double value) {
        values[line][Arrays.binarySearch(positions[line], position)] = value;
    }

    @Override
    void read(int line, int from, int to, double[] into) {
        Arrays.fill(into, 0, to - from, 0);
        int[] stored = positions[line];
        int found = Arrays.binarySearch(stored, from);
        for (int i = found < 0 ? -found - 1 : found; i < stored.length && stored[i] < to; i++) {
            into[stored[i] - from] = values[line][i];
        }
    }

    @Override
    int readStored(int line, int[] positions, double[] values) {
        System.arraycopy(this.positions[line], 0, positions, 0, sizes[line]);
        System.arraycopy(this.values[line], 0, values, 0, sizes[line]);
        return sizes[line];
    }

    @Override
    public Encoding encoding() {
        return Encoding.SPARSE;
    }

    private void resize(int line, int capacity) {
        if (capacity != positions[line].length) {
            positions[line] = Arrays.copyOf(positions[line], capacity);
            values[line] = Arrays.copyOf(values[line], capacity);
        }
    }

    private void sortAndMerge(int line) {
        // A key is a position with the entry's index in its low half.
        long[] keys = new long[sizes[line]];
        Arrays.setAll(keys, i -> (long) positions[line][i] << Integer.SIZE | i);
        Arrays.sort(keys);
        double[] merged = new double[positions[line].length];
        int size = 0;
        for (long key : keys) {
            int position = (int) (key >> Integer.SIZE);
            if (size == 0 || positions[line][size - 1] != position) {
                positions[line][size++] = position;
            }
            merged[size - 1] += values[line][(int) key];
        }
        values[line] = merged;
        sizes[line] = size;
    }
}

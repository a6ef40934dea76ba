package org.oamp.matrix;

import static org.oamp.kernel.Kernel.PANEL_LINES;

import java.util.Arrays;
import org.oamp.linalg.Block;

/** Products that touch only the stored entries. A line stays in cache while it serves each vector in turn. */
final class SparseCursor implements Cursor {
    private final int[][] positions;
    private final double[][] values;
    private final Block inputs;
    private final Block sums;
    private int first;
    private int end;

    SparseCursor(int[][] positions, double[][] values, Block inputs, int wanted) {
        this.positions = positions;
        this.values = values;
        this.inputs = inputs;
        sums = Block.zero(inputs.length(), wanted);
    }

    @Override
    public void moveTo(int firstLine) {
        first = firstLine;
        end = Math.min(positions.length, firstLine + PANEL_LINES);
    }

    @Override
    public void dots(double[] into) {
        Arrays.fill(into, 0, inputs.width() * PANEL_LINES, 0);
        for (int line = first; line < end; line++) {
            for (int j = 0; j < inputs.width(); j++) {
                into[j * PANEL_LINES + line - first] = dot(positions[line], values[line], inputs.vector(j));
            }
        }
    }

    @Override
    public void accumulate(double[] weights) {
        for (int line = first; line < end; line++) {
            for (int j = 0; j < sums.width(); j++) {
                add(weights[j * PANEL_LINES + line - first], positions[line], values[line], sums.vector(j));
            }
        }
    }

    @Override
    public Block sums() {
        return sums;
    }

    /** Two running sums, because one would wait for each addition to finish. */
    private static double dot(int[] at, double[] entries, double[] input) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < at.length; i += 2) {
            even += entries[i] * input[at[i]];
            odd += entries[i + 1] * input[at[i + 1]];
        }
        return even + odd + (i < at.length ? entries[i] * input[at[i]] : 0);
    }

    private static void add(double weight, int[] at, double[] entries, double[] sum) {
        for (int i = 0; i < at.length; i++) {
            sum[at[i]] += weight * entries[i];
        }
    }
}

package org.oamp.data.storage;

import static org.oamp.numerics.kernel.Kernel.PANEL_LINES;

import java.util.Arrays;
import org.oamp.numerics.linalg.Block;

/**
 * Products that touch only the stored entries. Vectors lie interleaved in groups of four, and a last one of two, so that an
 * entry's position is loaded once for the group and leads to one cache line.
 */
final class SparseCursor implements Cursor {
    private static final int GROUP = 4;

    private final int[][] positions;
    private final double[][] values;
    private final double[][] inputs;
    private final double[][] sums;
    private final int length;
    private final int wanted;
    private int first;
    private int end;

    SparseCursor(int[][] positions, double[][] values, Block inputs, int wanted) {
        this.positions = positions;
        this.values = values;
        this.wanted = wanted;
        length = inputs.length();
        this.inputs = groups(inputs.width());
        for (int j = 0; j < inputs.width(); j++) {
            double[] group = this.inputs[j / GROUP];
            int width = group.length / length;
            for (int i = 0; i < length; i++) {
                group[width * i + j % GROUP] = inputs.get(i, j);
            }
        }
        sums = groups(wanted);
    }

    @Override
    public void moveTo(int firstLine) {
        first = firstLine;
        end = Math.min(positions.length, firstLine + PANEL_LINES);
    }

    @Override
    public void dots(double[] into) {
        for (int g = 0; g < inputs.length; g++) {
            for (int line = first; line < end; line++) {
                int at = g * GROUP * PANEL_LINES + line - first;
                if (inputs[g].length == GROUP * length) {
                    dotFour(positions[line], values[line], inputs[g], into, at);
                } else {
                    dotTwo(positions[line], values[line], inputs[g], into, at);
                }
            }
        }
    }

    @Override
    public void accumulate(double[] weights) {
        for (int g = 0; g < sums.length; g++) {
            for (int line = first; line < end; line++) {
                int at = g * GROUP * PANEL_LINES + line - first;
                if (sums[g].length == GROUP * length) {
                    addFour(positions[line], values[line], weights, at, sums[g]);
                } else {
                    addTwo(positions[line], values[line], weights, at, sums[g]);
                }
            }
        }
    }

    @Override
    public Block sums() {
        return Block.of(length, wanted, (i, j) -> sums[j / GROUP][sums[j / GROUP].length / length * i + j % GROUP]);
    }

    private double[][] groups(int vectors) {
        double[][] groups = new double[(vectors + GROUP - 1) / GROUP][];
        Arrays.setAll(groups, g -> new double[Math.min(GROUP, Cursor.paired(vectors) - g * GROUP) * length]);
        return groups;
    }

    private static void dotFour(int[] places, double[] entries, double[] group, double[] into, int at) {
        double a = 0, b = 0, c = 0, d = 0;
        for (int i = 0; i < places.length; i++) {
            int place = 4 * places[i];
            d += entries[i] * group[place + 3];
            a += entries[i] * group[place];
            b += entries[i] * group[place + 1];
            c += entries[i] * group[place + 2];
        }
        into[at] = a;
        into[at + PANEL_LINES] = b;
        into[at + 2 * PANEL_LINES] = c;
        into[at + 3 * PANEL_LINES] = d;
    }

    private static void dotTwo(int[] places, double[] entries, double[] group, double[] into, int at) {
        double a = 0, b = 0;
        for (int i = 0; i < places.length; i++) {
            int place = 2 * places[i];
            b += entries[i] * group[place + 1];
            a += entries[i] * group[place];
        }
        into[at] = a;
        into[at + PANEL_LINES] = b;
    }

    private static void addFour(int[] places, double[] entries, double[] weights, int at, double[] group) {
        double a = weights[at], b = weights[at + PANEL_LINES];
        double c = weights[at + 2 * PANEL_LINES], d = weights[at + 3 * PANEL_LINES];
        for (int i = 0; i < places.length; i++) {
            int place = 4 * places[i];
            double entry = entries[i];
            group[place + 3] += d * entry;
            group[place] += a * entry;
            group[place + 1] += b * entry;
            group[place + 2] += c * entry;
        }
    }

    private static void addTwo(int[] places, double[] entries, double[] weights, int at, double[] group) {
        double a = weights[at], b = weights[at + PANEL_LINES];
        for (int i = 0; i < places.length; i++) {
            int place = 2 * places[i];
            double entry = entries[i];
            group[place + 1] += b * entry;
            group[place] += a * entry;
        }
    }
}

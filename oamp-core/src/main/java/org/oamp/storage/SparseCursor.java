package org.oamp.storage;

import static org.oamp.kernel.Kernel.PANEL_LINES;

import org.oamp.linalg.Block;

/**
 * Products that touch only the stored entries. Four vectors lie interleaved, so that an entry's position is loaded once for
 * all of them and leads to one cache line.
 */
final class SparseCursor implements Cursor {
    private static final int GROUP = 4;

    private final int[][] positions;
    private final double[][] values;
    private final double[][] inputs;
    private final double[][] sums;
    private final int length;
    private final int inputWidth;
    private final int wanted;
    private final double[] tile = new double[GROUP];
    private int first;
    private int end;

    SparseCursor(int[][] positions, double[][] values, Block inputs, int wanted) {
        this.positions = positions;
        this.values = values;
        this.wanted = wanted;
        length = inputs.length();
        inputWidth = inputs.width();
        this.inputs = new double[(inputWidth + GROUP - 1) / GROUP][GROUP * length];
        for (int j = 0; j < inputWidth; j++) {
            for (int i = 0; i < length; i++) {
                this.inputs[j / GROUP][GROUP * i + j % GROUP] = inputs.get(i, j);
            }
        }
        sums = new double[(wanted + GROUP - 1) / GROUP][GROUP * length];
    }

    @Override
    public void moveTo(int firstLine) {
        first = firstLine;
        end = Math.min(positions.length, firstLine + PANEL_LINES);
    }

    @Override
    public void dots(double[] into) {
        for (int line = first; line < end; line++) {
            for (int j = 0; j < inputWidth; j++) {
                if (j % GROUP == 0) {
                    dot(positions[line], values[line], inputs[j / GROUP], tile);
                }
                into[j * PANEL_LINES + line - first] = tile[j % GROUP];
            }
        }
    }

    @Override
    public void accumulate(double[] weights) {
        for (int line = first; line < end; line++) {
            for (int j = 0; j < GROUP * sums.length; j++) {
                tile[j % GROUP] = j < wanted ? weights[j * PANEL_LINES + line - first] : 0;
                if (j % GROUP == GROUP - 1) {
                    add(tile, positions[line], values[line], sums[j / GROUP]);
                }
            }
        }
    }

    @Override
    public Block sums() {
        return Block.of(length, wanted, (i, j) -> sums[j / GROUP][GROUP * i + j % GROUP]);
    }

    private static void dot(int[] at, double[] entries, double[] input, double[] into) {
        double a = 0, b = 0, c = 0, d = 0;
        for (int i = 0; i < at.length; i++) {
            int place = GROUP * at[i];
            d += entries[i] * input[place + 3];
            a += entries[i] * input[place];
            b += entries[i] * input[place + 1];
            c += entries[i] * input[place + 2];
        }
        into[0] = a;
        into[1] = b;
        into[2] = c;
        into[3] = d;
    }

    private static void add(double[] weights, int[] at, double[] entries, double[] sum) {
        double a = weights[0], b = weights[1], c = weights[2], d = weights[3];
        for (int i = 0; i < at.length; i++) {
            int place = GROUP * at[i];
            double entry = entries[i];
            sum[place + 3] += d * entry;
            sum[place] += a * entry;
            sum[place + 1] += b * entry;
            sum[place + 2] += c * entry;
        }
    }
}

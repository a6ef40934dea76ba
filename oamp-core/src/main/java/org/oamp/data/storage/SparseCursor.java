package org.oamp.data.storage;

import static org.oamp.numerics.kernel.Kernel.PANEL_LINES;

import java.util.Arrays;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.linalg.Block;

/**
 * Products that touch only the stored entries. Vectors lie interleaved in groups, so that an entry's position is loaded once
 * for the group and leads to one cache line.
 */
abstract class SparseCursor implements Cursor {
    /** Sums in float move into doubles this often, before their rounding can build up. */
    private static final int PANELS_PER_FLUSH = 1_024;

    /** So few vectors would leave most of the kernel's lanes empty. */
    private static final int PAIR = 2;

    final int[][] places;
    final double[][] entries;
    final int[] sizes = new int[PANEL_LINES];
    private final Lines lines;

    private SparseCursor(Lines lines) {
        this.lines = lines;
        places = new int[PANEL_LINES][lines.length()];
        entries = new double[PANEL_LINES][lines.length()];
    }

    static Cursor inFloat(Lines lines, Block inputs, int wanted) {
        return Math.max(inputs.width(), wanted) <= PAIR
                ? inDouble(lines, inputs, wanted)
                : new Groups(lines, inputs, wanted);
    }

    static Cursor inDouble(Lines lines, Block inputs, int wanted) {
        return new Pairs(lines, inputs, wanted);
    }

    @Override
    public final void moveTo(int firstLine) {
        for (int l = 0; l < PANEL_LINES; l++) {
            sizes[l] = firstLine + l < lines.count() ? lines.readStored(firstLine + l, places[l], entries[l]) : 0;
        }
    }

    private static final class Groups extends SparseCursor {
        private final int group = Kernel.best().groupWidth();
        private final float[] lanes = new float[group];
        private final float[][] inputs;
        private final float[][] recent;
        private final int width;
        private final Block sums;
        private int panelsSinceFlush;

        Groups(Lines lines, Block vectors, int wanted) {
            super(lines);
            width = vectors.width();
            inputs = new float[(width + group - 1) / group][group * vectors.length()];
            for (int j = 0; j < width; j++) {
                narrow(vectors.vector(j), inputs[j / group], j % group);
            }
            recent = new float[(wanted + group - 1) / group][group * vectors.length()];
            sums = Block.zero(vectors.length(), wanted);
        }

        @Override
        public void dots(double[] into) {
            for (int g = 0; g < inputs.length; g++) {
                for (int l = 0; l < PANEL_LINES; l++) {
                    Kernel.best().gather(places[l], entries[l], sizes[l], inputs[g], lanes);
                    for (int j = g * group; j < Math.min(width, (g + 1) * group); j++) {
                        into[j * PANEL_LINES + l] = lanes[j - g * group];
                    }
                }
            }
        }

        @Override
        public void accumulate(double[] weights) {
            for (int g = 0; g < recent.length; g++) {
                for (int l = 0; l < PANEL_LINES; l++) {
                    for (int j = g * group; j < (g + 1) * group; j++) {
                        lanes[j - g * group] = j < sums.width() ? (float) weights[j * PANEL_LINES + l] : 0;
                    }
                    Kernel.best().scatter(places[l], entries[l], sizes[l], lanes, recent[g]);
                }
            }
            if (++panelsSinceFlush == PANELS_PER_FLUSH) {
                flush();
            }
        }

        @Override
        public Block sums() {
            flush();
            return sums;
        }

        private void flush() {
            for (int j = 0; j < sums.width(); j++) {
                widen(recent[j / group], j % group, sums.vector(j));
            }
            Arrays.stream(recent).forEach(interleaved -> Arrays.fill(interleaved, 0));
            panelsSinceFlush = 0;
        }

        private void narrow(double[] vector, float[] interleaved, int lane) {
            for (int i = 0; i < vector.length; i++) {
                interleaved[group * i + lane] = (float) vector[i];
            }
        }

        private void widen(float[] interleaved, int lane, double[] sum) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += interleaved[group * i + lane];
            }
        }
    }

    private static final class Pairs extends SparseCursor {
        private final double[][] inputs;
        private final double[][] sums;
        private final int length;
        private final int wanted;

        Pairs(Lines lines, Block vectors, int wanted) {
            super(lines);
            this.wanted = wanted;
            length = vectors.length();
            inputs = new double[Cursor.paired(vectors.width()) / PAIR][PAIR * length];
            for (int j = 0; j < vectors.width(); j++) {
                for (int i = 0; i < length; i++) {
                    inputs[j / PAIR][PAIR * i + j % PAIR] = vectors.get(i, j);
                }
            }
            sums = new double[Cursor.paired(wanted) / PAIR][PAIR * length];
        }

        @Override
        public void dots(double[] into) {
            for (int p = 0; p < inputs.length; p++) {
                for (int l = 0; l < PANEL_LINES; l++) {
                    dot(places[l], entries[l], sizes[l], inputs[p], into, p * PAIR * PANEL_LINES + l);
                }
            }
        }

        @Override
        public void accumulate(double[] weights) {
            for (int p = 0; p < sums.length; p++) {
                for (int l = 0; l < PANEL_LINES; l++) {
                    int at = p * PAIR * PANEL_LINES + l;
                    add(places[l], entries[l], sizes[l], weights[at], weights[at + PANEL_LINES], sums[p]);
                }
            }
        }

        @Override
        public Block sums() {
            return Block.of(length, wanted, (i, j) -> sums[j / PAIR][PAIR * i + j % PAIR]);
        }

        private static void dot(int[] places, double[] entries, int size, double[] pair, double[] into, int at) {
            double a = 0, b = 0;
            for (int i = 0; i < size; i++) {
                int place = PAIR * places[i];
                b += entries[i] * pair[place + 1];
                a += entries[i] * pair[place];
            }
            into[at] = a;
            into[at + PANEL_LINES] = b;
        }

        private static void add(int[] places, double[] entries, int size, double a, double b, double[] pair) {
            for (int i = 0; i < size; i++) {
                int place = PAIR * places[i];
                pair[place + 1] += b * entries[i];
                pair[place] += a * entries[i];
            }
        }
    }
}

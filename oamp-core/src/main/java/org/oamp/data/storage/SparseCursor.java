package org.oamp.data.storage;

import static org.oamp.numerics.kernel.Kernel.PANEL_LINES;

import java.util.Arrays;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.linalg.Block;

/**
 * Products that touch only the stored entries. Vectors lie interleaved, so that an entry's position leads to a few adjacent cache lines.
 */
abstract class SparseCursor implements Cursor {
    /** Sums in float move into doubles this often, before their rounding can build up. */
    private static final int PANELS_PER_FLUSH = 1_024;

    /** So many positions of all the vectors stay in the cache while they are interleaved or parted. */
    private static final int STRETCH = 64;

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
                : new Group(lines, inputs, wanted);
    }

    static Cursor inDouble(Lines lines, Block inputs, int wanted) {
        return new Pairs(lines, inputs, wanted);
    }

    @Override
    public void moveTo(int firstLine) {
        for (int l = 0; l < PANEL_LINES; l++) {
            sizes[l] = firstLine + l < lines.count() ? lines.readStored(firstLine + l, places[l], entries[l]) : 0;
        }
    }

    private static final class Group extends SparseCursor {
        private final float[][] narrowed = new float[PANEL_LINES][entries[0].length];
        private final float[] dots;
        private final float[] inputs;
        private final float[] factors;
        private final float[] recent;
        private final int width;
        private final Block sums;
        private int panelsSinceFlush;

        Group(Lines lines, Block vectors, int wanted) {
            super(lines);
            width = vectors.width();
            dots = new float[Kernel.best().groupWidth(width)];
            factors = new float[Kernel.best().groupWidth(wanted)];
            inputs = new float[Math.multiplyExact(dots.length, vectors.length())];
            recent = new float[Math.multiplyExact(factors.length, vectors.length())];
            sums = Block.zero(vectors.length(), wanted);
            for (int from = 0; from < vectors.length(); from += STRETCH) {
                for (int j = 0; j < width; j++) {
                    double[] vector = vectors.vector(j);
                    for (int i = from; i < Math.min(vector.length, from + STRETCH); i++) {
                        inputs[i * dots.length + j] = (float) vector[i];
                    }
                }
            }
        }

        @Override
        public void moveTo(int firstLine) {
            super.moveTo(firstLine);
            for (int l = 0; l < PANEL_LINES; l++) {
                for (int i = 0; i < sizes[l]; i++) {
                    narrowed[l][i] = (float) entries[l][i];
                }
            }
        }

        @Override
        public void dots(double[] into) {
            for (int l = 0; l < PANEL_LINES; l++) {
                Kernel.best().gather(places[l], narrowed[l], sizes[l], inputs, dots);
                for (int j = 0; j < width; j++) {
                    into[j * PANEL_LINES + l] = dots[j];
                }
            }
        }

        @Override
        public void accumulate(double[] weights) {
            for (int l = 0; l < PANEL_LINES; l++) {
                for (int j = 0; j < sums.width(); j++) {
                    factors[j] = (float) weights[j * PANEL_LINES + l];
                }
                Kernel.best().scatter(places[l], narrowed[l], sizes[l], factors, recent);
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
            for (int from = 0; from < sums.length(); from += STRETCH) {
                for (int j = 0; j < sums.width(); j++) {
                    double[] sum = sums.vector(j);
                    for (int i = from; i < Math.min(sum.length, from + STRETCH); i++) {
                        sum[i] += recent[i * factors.length + j];
                    }
                }
            }
            Arrays.fill(recent, 0);
            panelsSinceFlush = 0;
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

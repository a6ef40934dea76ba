package org.oamp.data.storage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.kernel.SparseVector;
import org.oamp.numerics.linalg.Block;

/**
 * Products that touch only the stored entries. Vectors lie interleaved, so that an entry's position leads to a few adjacent cache lines.
 */
abstract class SparseCursor implements Cursor {
    /** Sums in float move into doubles this often, before their rounding can build up. */
    private static final int BATCHES_PER_FLUSH = 128;

    /** So many lines stay in the cache from their dots to their sums. */
    private static final int BATCH = 48;

    /** So many positions of all the vectors stay in the cache while they are interleaved or parted. */
    private static final int STRETCH = 64;

    /** So few vectors would leave most of the kernel's lanes empty. */
    private static final int PAIR = 2;

    SparseVector[] batch = {};
    private final IntFunction<SparseVector> lines;

    private SparseCursor(Lines lines) {
        this.lines = lines.sparseReader();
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
    public int moveTo(int first, int end) {
        batch = new SparseVector[Math.min(BATCH, end - first)];
        Arrays.setAll(batch, l -> lines.apply(first + l));
        return batch.length;
    }

    private static final class Groups extends SparseCursor {
        private final List<Group> inputs;
        private final List<Group> recent;
        private final Block sums;
        private int batches;

        Groups(Lines lines, Block vectors, int wanted) {
            super(lines);
            sums = Block.zero(vectors.length(), wanted);
            inputs = Group.holding(vectors);
            recent = Group.holding(sums);
            inputs.forEach(Group::load);
        }

        @Override
        public void dots(double[][] into) {
            inputs.forEach(group -> group.dots(batch, into));
        }

        @Override
        public void accumulate(double[][] weights) {
            recent.forEach(group -> group.accumulate(batch, weights));
            if (++batches % BATCHES_PER_FLUSH == 0) {
                recent.forEach(Group::flush);
            }
        }

        @Override
        public Block sums() {
            recent.forEach(Group::flush);
            return sums;
        }
    }

    /** The floats of as many vectors as the kernel takes at once, which are those of a block from {@code first} on. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Group(Block vectors, int first, float[] lanes, float[] entries) {
        static List<Group> holding(Block all) {
            List<Group> groups = new ArrayList<>();
            for (int first = 0, width; first < all.width(); first += width) {
                width = Kernel.best().groupWidth(all.width() - first);
                Block own = all.slice(first, Math.min(all.width(), first + width));
                float[] entries = new float[Kernel.LEAD + Math.multiplyExact(width, all.length())];
                groups.add(new Group(own, first, new float[width], entries));
            }
            return groups;
        }

        void dots(SparseVector[] batch, double[][] into) {
            for (int l = 0; l < batch.length; l++) {
                Kernel.best().gather(batch[l], entries, lanes);
                for (int j = 0; j < vectors.width(); j++) {
                    into[first + j][l] = lanes[j];
                }
            }
        }

        void accumulate(SparseVector[] batch, double[][] weights) {
            for (int l = 0; l < batch.length; l++) {
                for (int j = 0; j < vectors.width(); j++) {
                    lanes[j] = (float) weights[first + j][l];
                }
                Kernel.best().scatter(batch[l], lanes, entries);
            }
        }

        void load() {
            for (int from = 0; from < vectors.length(); from += STRETCH) {
                for (int j = 0; j < vectors.width(); j++) {
                    double[] vector = vectors.vector(j);
                    for (int i = from; i < Math.min(vector.length, from + STRETCH); i++) {
                        entries[Kernel.LEAD + i * lanes.length + j] = (float) vector[i];
                    }
                }
            }
        }

        void flush() {
            for (int from = 0; from < vectors.length(); from += STRETCH) {
                for (int j = 0; j < vectors.width(); j++) {
                    double[] sum = vectors.vector(j);
                    for (int i = from; i < Math.min(sum.length, from + STRETCH); i++) {
                        sum[i] += entries[Kernel.LEAD + i * lanes.length + j];
                    }
                }
            }
            Arrays.fill(entries, 0);
        }
    }

    private static final class Pairs extends SparseCursor {
        private final double[][] inputs;
        private final double[][] sums;
        private final int length;
        private final int width;
        private final int wanted;

        Pairs(Lines lines, Block vectors, int wanted) {
            super(lines);
            this.wanted = wanted;
            width = vectors.width();
            length = vectors.length();
            inputs = new double[(width + 1) / PAIR][PAIR * length];
            for (int j = 0; j < vectors.width(); j++) {
                for (int i = 0; i < length; i++) {
                    inputs[j / PAIR][PAIR * i + j % PAIR] = vectors.get(i, j);
                }
            }
            sums = new double[(wanted + 1) / PAIR][PAIR * length];
        }

        @Override
        public void dots(double[][] into) {
            for (int p = 0; p < inputs.length; p++) {
                for (int l = 0; l < batch.length; l++) {
                    dot(batch[l], inputs[p], into[Math.min(PAIR * p + 1, width - 1)], into[PAIR * p], l);
                }
            }
        }

        @Override
        public void accumulate(double[][] weights) {
            for (int p = 0; p < sums.length; p++) {
                for (int l = 0; l < batch.length; l++) {

                    add(batch[l], weights[PAIR * p][l], weights[Math.min(PAIR * p + 1, wanted - 1)][l], sums[p]);
                }
            }
        }

        @Override
        public Block sums() {
            return Block.of(length, wanted, (i, j) -> sums[j / PAIR][PAIR * i + j % PAIR]);
        }

        /** With an odd vector, the two arrays are one. */
        private static void dot(SparseVector line, double[] pair, double[] second, double[] first, int at) {
            double a = 0, b = 0;
            for (int i = 0; i < line.size(); i++) {
                int place = PAIR * line.position(i);
                b += line.value(i) * pair[place + 1];
                a += line.value(i) * pair[place];
            }
            second[at] = b;
            first[at] = a;
        }

        private static void add(SparseVector line, double a, double b, double[] pair) {
            for (int i = 0; i < line.size(); i++) {
                int place = PAIR * line.position(i);
                pair[place + 1] += b * line.value(i);
                pair[place] += a * line.value(i);
            }
        }
    }
}

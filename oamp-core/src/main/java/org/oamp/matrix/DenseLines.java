package org.oamp.matrix;

import org.oamp.linalg.Block;

/** Lines held in memory, each in an array of its own, so that the number of entries is not bound by an index. */
abstract sealed class DenseLines implements Lines {
    private final int count;
    private final int length;

    private DenseLines(int count, int length) {
        this.count = count;
        this.length = length;
    }

    static DenseLines allocate(int count, int length, boolean singlePrecision) {
        return singlePrecision ? new Floats(count, length) : new Doubles(count, length);
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public int length() {
        return length;
    }

    /** Puts the first {@code size} values into a line, from position {@code at}. Only the builder calls this. */
    abstract void write(int line, int at, double[] values, int size);

    private static final class Floats extends DenseLines {
        private final float[][] lines;

        Floats(int count, int length) {
            super(count, length);
            lines = new float[count][length];
        }

        @Override
        void write(int line, int at, double[] values, int size) {
            float[] target = lines[line];
            for (int i = 0; i < size; i++) {
                target[at + i] = (float) values[i];
            }
        }

        @Override
        public void read(int line, double[] into) {
            float[] source = lines[line];
            for (int i = 0; i < source.length; i++) {
                into[i] = source[i];
            }
        }

        @Override
        public boolean singlePrecision() {
            return true;
        }

        @Override
        public Cursor cursor(Block inputs, int sums) {
            return new FloatCursor(lines, inputs, sums);
        }
    }

    private static final class Doubles extends DenseLines {
        private final double[][] lines;

        Doubles(int count, int length) {
            super(count, length);
            lines = new double[count][length];
        }

        @Override
        void write(int line, int at, double[] values, int size) {
            System.arraycopy(values, 0, lines[line], at, size);
        }

        @Override
        public void read(int line, double[] into) {
            System.arraycopy(lines[line], 0, into, 0, length());
        }

        @Override
        public boolean singlePrecision() {
            return false;
        }

        @Override
        public Cursor cursor(Block inputs, int sums) {
            return new DoubleCursor(count(), line -> lines[line], inputs, sums);
        }
    }
}

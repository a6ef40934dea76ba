package org.oamp.matrix;

import java.nio.FloatBuffer;
import org.oamp.linalg.Block;

/** Lines with every cell stored, each in an array of its own, so that the number of entries is not bound by an index. */
abstract sealed class DenseLines extends Storage {
    private DenseLines(int count, int length) {
        super(count, length);
    }

    static DenseLines allocate(int count, int length, boolean singlePrecision) {
        Memory.require(count, (double) length * (singlePrecision ? Float.BYTES : Double.BYTES));
        return singlePrecision ? new Floats(new float[count][length]) : new Doubles(new double[count][length]);
    }

    @Override
    Storage blank(int count, int length) {
        return allocate(count, length, singlePrecision());
    }

    /** Puts the first {@code size} values into a line, from position {@code at}. */
    abstract void write(int line, int at, double[] values, int size);

    static final class Floats extends DenseLines {
        private final float[][] lines;

        private Floats(float[][] lines) {
            super(lines.length, lines[0].length);
            this.lines = lines;
        }

        /** Copies in whole lines, which follow one another in the buffer. */
        void writeLines(int first, FloatBuffer values) {
            for (int line = first; values.hasRemaining(); line++) {
                values.get(lines[line]);
            }
        }

        /** Copies in the same few positions of every line; the buffer holds all the lines' values for each in turn. */
        void writeAcross(int first, FloatBuffer values) {
            int count = lines.length;
            int size = values.remaining() / count;
            for (int line = 0; line < count; line++) {
                float[] target = lines[line];
                for (int i = 0; i < size; i++) {
                    target[first + i] = values.get(i * count + line);
                }
            }
        }

        @Override
        void write(int line, int at, double[] values, int size) {
            float[] target = lines[line];
            for (int i = 0; i < size; i++) {
                target[at + i] = (float) values[i];
            }
        }

        @Override
        void set(int line, int position, double value) {
            lines[line][position] = (float) value;
        }

        @Override
        void read(int line, int from, int to, double[] into) {
            float[] source = lines[line];
            for (int i = 0; i < to - from; i++) {
                into[i] = source[from + i];
            }
        }

        @Override
        public boolean singlePrecision() {
            return true;
        }

        @Override
        public Cursor cursor(Block inputs, int sums) {
            return new FloatCursor(count(), line -> lines[line], inputs, sums);
        }
    }

    static final class Doubles extends DenseLines {
        private final double[][] lines;

        Doubles(double[][] lines) {
            super(lines.length, lines[0].length);
            this.lines = lines;
        }

        @Override
        void write(int line, int at, double[] values, int size) {
            System.arraycopy(values, 0, lines[line], at, size);
        }

        @Override
        void set(int line, int position, double value) {
            lines[line][position] = value;
        }

        @Override
        void read(int line, int from, int to, double[] into) {
            System.arraycopy(lines[line], from, into, 0, to - from);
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

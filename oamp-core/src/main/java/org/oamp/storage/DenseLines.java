package org.oamp.storage;

import java.nio.FloatBuffer;
import org.oamp.linalg.Block;

/** Lines with every cell stored, each in an array of its own, so that the number of entries is not bound by an index. */
public abstract sealed class DenseLines extends Lines {
    private DenseLines(int count, int length) {
        super(count, length);
    }

    /** Takes over these arrays, which the caller must let go of. */
    public static Lines adopting(double[][] lines) {
        return new Doubles(lines, lines[0].length);
    }

    /** Puts values into a line, from position {@code at}. */
    abstract void write(int line, int at, double[] values);

    static final class Floats extends DenseLines {
        private final float[][] lines;

        Floats(float[][] lines, int length) {
            super(lines.length, length);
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
        void write(int line, int at, double[] values) {
            float[] target = lines[line];
            for (int i = 0; i < values.length; i++) {
                target[at + i] = (float) values[i];
            }
        }

        @Override
        public void set(int line, int position, double value) {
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
        public Encoding encoding() {
            return Encoding.FLOATS;
        }

        @Override
        Cursor cursor(Block inputs, int sums) {
            return new FloatCursor(count(), line -> lines[line], inputs, sums);
        }
    }

    static final class Doubles extends DenseLines {
        private final double[][] lines;

        Doubles(double[][] lines, int length) {
            super(lines.length, length);
            this.lines = lines;
        }

        @Override
        void write(int line, int at, double[] values) {
            System.arraycopy(values, 0, lines[line], at, values.length);
        }

        @Override
        public void set(int line, int position, double value) {
            lines[line][position] = value;
        }

        @Override
        void read(int line, int from, int to, double[] into) {
            System.arraycopy(lines[line], from, into, 0, to - from);
        }

        @Override
        public Encoding encoding() {
            return Encoding.DOUBLES;
        }

        @Override
        Cursor cursor(Block inputs, int sums) {
            return new DoubleCursor(count(), line -> lines[line], inputs, sums);
        }
    }
}

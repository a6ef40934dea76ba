package org.oamp.data.storage;

import static org.oamp.numerics.kernel.FloatMatrix.PADDING;
import static org.oamp.numerics.kernel.Kernel.PANEL_LINES;

import java.util.Arrays;
import org.oamp.numerics.kernel.FloatMatrix;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.linalg.Block;

/** Products in float, with running sums that move into doubles before their rounding can build up. */
public abstract class FloatCursor implements Cursor {
    private static final int BATCHES_PER_FLUSH = 128;

    final int width;
    final Block sums;
    FloatMatrix batch = FloatMatrix.zero(0, 0);
    private final BatchSource source;
    private final int batchSize;
    private int batches;

    /** Gives up to so many lines, which follow one another. Their array goes on to the end of a panel, and for the kernel's padding. */
    public interface BatchSource {
        FloatMatrix lines(int first, int most);
    }

    private FloatCursor(BatchSource source, int batchSize, Block inputs, int wanted) {
        this.source = source;
        this.batchSize = batchSize;
        width = inputs.width();
        sums = Block.zero(inputs.length(), wanted);
    }

    /** Panels pay for each dot product once, and tiles for each lane that they leave empty. */
    public static Cursor of(BatchSource source, Block inputs, int wanted) {
        int vectors = Math.max(inputs.width(), wanted);
        return 2 * vectors <= PADDING && inputs.length() >= 2 * PADDING * vectors
                ? new Panelled(source, inputs, wanted)
                : new Tiled(source, inputs, wanted);
    }

    @Override
    public final int moveTo(int first, int end) {
        if (++batches % BATCHES_PER_FLUSH == 0) {
            flush();
        }
        batch = source.lines(first, Math.min(batchSize, end - first));
        return batch.rows();
    }

    @Override
    public final Block sums() {
        flush();
        return sums;
    }

    abstract void flush();

    /** For a few vectors beside long lines. The lanes run along the lines. */
    private static final class Panelled extends FloatCursor {
        private final float[][] inputs;
        private final float[][] recent;
        private final double[] figures;

        Panelled(BatchSource source, Block vectors, int wanted) {
            super(source, PANEL_LINES, vectors, wanted);
            inputs = new float[width + width % 2][Kernel.LEAD + vectors.length()];
            for (int j = 0; j < width; j++) {
                narrow(vectors.vector(j), vectors.length(), inputs[j], Kernel.LEAD, 1);
            }
            recent = new float[wanted + wanted % 2][Kernel.LEAD + vectors.length()];
            figures = new double[Math.max(inputs.length, recent.length) * PANEL_LINES];
        }

        @Override
        public void dots(double[][] into) {
            Kernel.best().dots(batch.entries(), batch.start(), inputs, figures);
            for (int j = 0; j < width; j++) {
                System.arraycopy(figures, j * PANEL_LINES, into[j], 0, batch.rows());
            }
        }

        @Override
        public void accumulate(double[][] weights) {
            Arrays.fill(figures, 0);
            for (int j = 0; j < sums.width(); j++) {
                System.arraycopy(weights[j], 0, figures, j * PANEL_LINES, batch.rows());
            }
            Kernel.best().accumulate(batch.entries(), batch.start(), figures, recent);
        }

        @Override
        void flush() {
            for (int j = 0; j < sums.width(); j++) {
                move(recent[j], Kernel.LEAD, sums.vector(j));
            }
        }
    }

    /** As products of matrices. The lanes of the dots run across the vectors. */
    private static final class Tiled extends FloatCursor {
        private final FloatMatrix inputs;
        private final FloatMatrix dots;
        private final FloatMatrix factors;
        private final FloatMatrix recent;

        Tiled(BatchSource source, Block vectors, int wanted) {
            super(source, Cursor.batchOf(vectors.length(), Float.BYTES), vectors, wanted);
            inputs = FloatMatrix.zero(vectors.length(), width);
            for (int j = 0; j < width; j++) {
                narrow(vectors.vector(j), vectors.length(), inputs.entries(), inputs.start() + j, inputs.stride());
            }
            dots = FloatMatrix.zero(super.batchSize, width);
            factors = FloatMatrix.zero(wanted, super.batchSize);
            recent = FloatMatrix.zero(wanted, vectors.length());
        }

        @Override
        public void dots(double[][] into) {
            Arrays.fill(dots.entries(), 0);
            Kernel.best().addProduct(batch, inputs, dots.corner(batch.rows(), width));
            for (int j = 0; j < width; j++) {
                widen(j, into[j]);
            }
        }

        @Override
        public void accumulate(double[][] weights) {
            for (int j = 0; j < sums.width(); j++) {
                narrow(weights[j], batch.rows(), factors.entries(), factors.startOf(j), 1);
            }
            Kernel.best().addProduct(factors.corner(sums.width(), batch.rows()), batch, recent);
        }

        @Override
        void flush() {
            for (int j = 0; j < sums.width(); j++) {
                move(recent.entries(), recent.startOf(j), sums.vector(j));
            }
        }

        private void widen(int input, double[] into) {
            for (int l = 0; l < batch.rows(); l++) {
                into[l] = dots.entries()[dots.start() + l * dots.stride() + input];
            }
        }
    }

    private static void move(float[] from, int start, double[] to) {
        for (int i = 0; i < to.length; i++) {
            to[i] += from[start + i];
            from[start + i] = 0;
        }
    }

    private static void narrow(double[] from, int count, float[] to, int start, int stride) {
        for (int i = 0; i < count; i++) {
            to[start + i * stride] = (float) from[i];
        }
    }
}

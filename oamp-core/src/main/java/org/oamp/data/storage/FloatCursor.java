package org.oamp.data.storage;

import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.linalg.Block;

/** Products in float, with running sums that move into doubles before their rounding can build up. */
public abstract class FloatCursor implements Cursor {
    private static final int PANELS_PER_FLUSH = 128;

    private final float[][] inputs;
    private final float[][] recent;
    private final Block sums;
    private float[] cells = new float[0];
    private int start;
    private int panelsSinceFlush;

    protected FloatCursor(Block inputs, int wanted) {
        int length = inputs.length();
        this.inputs = new float[Cursor.paired(inputs.width())][length];
        for (int j = 0; j < inputs.width(); j++) {
            narrow(inputs.vector(j), this.inputs[j]);
        }
        recent = new float[Cursor.paired(wanted)][length];
        sums = Block.zero(length, wanted);
    }

    /** Says where the present panel's lines follow one another. */
    protected final void pointAt(float[] cells, int start) {
        this.cells = cells;
        this.start = start;
    }

    @Override
    public final void dots(double[] into) {
        Kernel.best().dots(cells, start, inputs, into);
    }

    @Override
    public final void accumulate(double[] weights) {
        Kernel.best().accumulate(cells, start, weights, recent);
        if (++panelsSinceFlush == PANELS_PER_FLUSH) {
            flush();
        }
    }

    @Override
    public final Block sums() {
        flush();
        return sums;
    }

    private void flush() {
        for (int j = 0; j < sums.width(); j++) {
            move(recent[j], sums.vector(j));
        }
        panelsSinceFlush = 0;
    }

    private static void move(float[] from, double[] to) {
        for (int i = 0; i < from.length; i++) {
            to[i] += from[i];
            from[i] = 0;
        }
    }

    private static void narrow(double[] from, float[] to) {
        for (int i = 0; i < from.length; i++) {
            to[i] = (float) from[i];
        }
    }
}

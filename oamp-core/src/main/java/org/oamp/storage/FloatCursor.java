package org.oamp.storage;

import static org.oamp.kernel.Kernel.PANEL_LINES;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.oamp.kernel.Kernel;
import org.oamp.linalg.Block;

/** Products in float, with running sums that move into doubles before their rounding can build up. */
final class FloatCursor implements Cursor {
    private static final int PANELS_PER_FLUSH = 128;

    private final int lineCount;
    private final IntFunction<float[]> lines;
    private final float[][] panel = new float[PANEL_LINES][];
    private final float[] padding;
    private final float[][] inputs;
    private final float[][] recent;
    private final Block sums;
    private int panelsSinceFlush;

    FloatCursor(int lineCount, IntFunction<float[]> lines, Block inputs, int wanted) {
        this.lineCount = lineCount;
        this.lines = lines;
        int length = inputs.length();
        this.inputs = new float[Cursor.paired(inputs.width())][length];
        for (int j = 0; j < inputs.width(); j++) {
            for (int i = 0; i < length; i++) {
                this.inputs[j][i] = (float) inputs.get(i, j);
            }
        }
        padding = new float[length];
        recent = new float[Cursor.paired(wanted)][length];
        sums = Block.zero(length, wanted);
    }

    @Override
    public void moveTo(int firstLine) {
        for (int l = 0; l < PANEL_LINES; l++) {
            panel[l] = firstLine + l < lineCount ? lines.apply(firstLine + l) : padding;
        }
    }

    @Override
    public void dots(double[] into) {
        for (int j = 0; j < inputs.length; j += 2) {
            Kernel.best().dots(panel, inputs[j], inputs[j + 1], into, j * PANEL_LINES);
        }
    }

    @Override
    public void accumulate(double[] weights) {
        for (int j = 0; j < recent.length; j += 2) {
            Kernel.best().accumulate(panel, weights, j * PANEL_LINES, recent[j], recent[j + 1]);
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
            double[] sum = sums.vector(j);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += recent[j][i];
            }
            Arrays.fill(recent[j], 0);
        }
        panelsSinceFlush = 0;
    }
}

package org.oamp.data.storage;

import static org.oamp.numerics.kernel.Kernel.PANEL_LINES;

import java.util.function.IntFunction;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.linalg.Block;

/** Products in double. */
public final class DoubleCursor implements Cursor {
    private final int lineCount;
    private final IntFunction<double[]> lines;
    private final double[][] panel = new double[PANEL_LINES][];
    private final double[] padding;
    private final Block inputs;
    private final Block sums;
    private final int wanted;

    public DoubleCursor(int lineCount, IntFunction<double[]> lines, Block inputs, int wanted) {
        this.lineCount = lineCount;
        this.lines = lines;
        this.wanted = wanted;
        this.inputs = inputs.append(Block.zero(inputs.length(), inputs.width() % 2));
        padding = new double[inputs.length()];
        sums = Block.zero(inputs.length(), Cursor.paired(wanted));
    }

    @Override
    public void moveTo(int firstLine) {
        for (int l = 0; l < PANEL_LINES; l++) {
            panel[l] = firstLine + l < lineCount ? lines.apply(firstLine + l) : padding;
        }
    }

    @Override
    public void dots(double[] into) {
        for (int j = 0; j < inputs.width(); j += 2) {
            Kernel.best().dots(panel, inputs.vector(j), inputs.vector(j + 1), into, j * PANEL_LINES);
        }
    }

    @Override
    public void accumulate(double[] weights) {
        for (int j = 0; j < sums.width(); j += 2) {
            Kernel.best().accumulate(panel, weights, j * PANEL_LINES, sums.vector(j), sums.vector(j + 1));
        }
    }

    @Override
    public Block sums() {
        return sums.slice(0, wanted);
    }
}

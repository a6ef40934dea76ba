package org.oamp.data.storage;

import java.util.Arrays;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;

/** Products in double. */
public final class DoubleCursor implements Cursor {
    /** The kernel's tile, which the lanes of a product must fill. */
    private static final int TILE = 16;

    private final LineSource source;
    private final int batchSize;
    private final Block inputs;

    /** The inputs' entries at each position, or nothing if the lanes run along the lines. */
    private final double[][] byPosition;

    private final double[][] byLine;
    private final double[][] added;
    private final Block sums;
    private double[][] batch = {};

    /** Gives a line, in an array that may be reused for the same place in a later batch. */
    public interface LineSource {
        double[] line(int line, int place);
    }

    public DoubleCursor(LineSource source, Block inputs, int wanted) {
        this.source = source;
        this.inputs = inputs;
        int length = inputs.length(), width = inputs.width();
        batchSize = Cursor.batchOf(length, Double.BYTES);
        boolean runsAlong = 2 * width <= TILE && length >= TILE * width;
        byPosition = runsAlong
                ? new double[0][]
                : inputs.append(Block.zero(length, Math.max(0, TILE - width))).toRows();
        byLine = new double[runsAlong ? 0 : batchSize][Math.max(TILE, width)];
        added = new double[wanted][length];
        sums = Block.zero(length, wanted);
    }

    @Override
    public int moveTo(int first, int end) {
        batch = new double[Math.min(batchSize, end - first)][];
        Arrays.setAll(batch, place -> source.line(first + place, place));
        return batch.length;
    }

    @Override
    public void dots(double[][] into) {
        if (byPosition.length == 0) {
            SmallMatrix dots = new Block(inputs.length(), batch).inner(inputs);
            for (int j = 0; j < inputs.width(); j++) {
                for (int l = 0; l < batch.length; l++) {
                    into[j][l] = dots.get(l, j);
                }
            }
            return;
        }
        Kernel.best().multiply(batch, byPosition, byLine, 0, byLine[0].length);
        for (int j = 0; j < inputs.width(); j++) {
            gather(j, into[j]);
        }
    }

    @Override
    public void accumulate(double[][] weights) {
        Kernel.best().multiply(Arrays.copyOf(weights, added.length), batch, added, 0, sums.length());
        for (int j = 0; j < added.length; j++) {
            Block.add(1, added[j], sums.vector(j));
        }
    }

    @Override
    public Block sums() {
        return sums;
    }

    private void gather(int input, double[] dots) {
        for (int l = 0; l < batch.length; l++) {
            dots[l] = byLine[l][input];
        }
    }
}

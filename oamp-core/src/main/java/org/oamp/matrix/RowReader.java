package org.oamp.matrix;

import java.util.function.IntFunction;

/** Reads rows. Where they run across the lines it gathers several at once, to use whole cache lines. */
final class RowReader implements IntFunction<double[]> {
    private static final int BATCH = 16;

    private final Cells cells;
    private final double[][] batch;
    private int first;
    private int end;

    RowReader(Cells cells) {
        this.cells = cells;
        // Each batch from a streamed matrix costs a pass over its file.
        long size = cells.isStreamed()
                ? Math.max(BATCH, Runtime.getRuntime().maxMemory() / 8 / Double.BYTES / cells.columns())
                : BATCH;
        batch = new double[cells.linesAreRows() ? 1 : (int) Math.min(size, cells.rows())][cells.columns()];
    }

    @Override
    public double[] apply(int row) {
        if (cells.linesAreRows()) {
            cells.readWithGaps(row, batch[0]);
            return batch[0];
        }
        if (row < first || row >= end) {
            gatherFrom(row);
        }
        return batch[row - first];
    }

    private void gatherFrom(int row) {
        first = row;
        end = Math.min(cells.rows(), row + batch.length);
        double[] stretch = new double[end - first];
        for (int column = 0; column < cells.columns(); column++) {
            cells.readWithGaps(column, first, end, stretch);
            for (int i = 0; i < stretch.length; i++) {
                batch[i][column] = stretch[i];
            }
        }
    }
}

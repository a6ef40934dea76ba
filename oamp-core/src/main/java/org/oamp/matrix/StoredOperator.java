package org.oamp.matrix;

import static org.oamp.kernel.Kernel.PANEL_LINES;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.oamp.kernel.Workers;
import org.oamp.linalg.Block;

/**
 * Stored lines as the columns of an operator. Centring and scaling are applied to the vectors on their way in and out, so
 * the entries are never changed or copied.
 */
final class StoredOperator implements Operator {
    private final Lines lines;
    private final Adjustment byLine;
    private final Adjustment byPosition;
    private final Workers workers;
    private final AtomicInteger passes;
    private final boolean singlePrecision;

    /** The adjustments must bring the sum of squares to the length of a line. */
    StoredOperator(Lines lines, Adjustment byLine, Adjustment byPosition, Workers workers) {
        this(lines, byLine, byPosition, workers, new AtomicInteger(), lines.singlePrecision());
    }

    private StoredOperator(
            Lines lines,
            Adjustment byLine,
            Adjustment byPosition,
            Workers workers,
            AtomicInteger passes,
            boolean singlePrecision) {
        this.lines = lines;
        this.byLine = byLine;
        this.byPosition = byPosition;
        this.workers = workers;
        this.passes = passes;
        this.singlePrecision = singlePrecision;
    }

    /** Sees the product of one column with one input, and answers with that column's weight in the matching sum. */
    @FunctionalInterface
    private interface Step {
        double weight(int column, int vector, double product);
    }

    @Override
    public int rows() {
        return lines.length();
    }

    @Override
    public int columns() {
        return lines.count();
    }

    @Override
    public Block times(Block x) {
        return sweep(Block.zero(rows(), 0), x.width(), (column, vector, product) -> x.get(column, vector));
    }

    @Override
    public Block transposeTimes(Block x) {
        Block result = Block.zero(columns(), x.width());
        sweep(x, 0, (column, vector, product) -> {
            result.vector(vector)[column] = product;
            return 0;
        });
        return result;
    }

    @Override
    public Block gramTimes(Block x) {
        return sweep(x, x.width(), (column, vector, product) -> product);
    }

    @Override
    public double sumOfSquares() {
        return rows();
    }

    @Override
    public Operator inDoublePrecision() {
        return singlePrecision ? new StoredOperator(lines, byLine, byPosition, workers, passes, false) : this;
    }

    @Override
    public int passes() {
        return passes.get();
    }

    private Block sweep(Block inputs, int sums, Step step) {
        passes.incrementAndGet();
        Block weighted = Block.of(rows(), inputs.width(), (i, j) -> byPosition.weights[i] * inputs.get(i, j));
        int panels = (columns() + PANEL_LINES - 1) / PANEL_LINES;
        return workers.overRanges(panels, (from, to) -> sweepPanels(from, to, weighted, sums, step)).stream()
                .reduce(Block::plus)
                .orElseThrow();
    }

    private Block sweepPanels(int from, int to, Block inputs, int sums, Step step) {
        int width = Math.max(inputs.width(), sums);
        double[] inputTotal = new double[width];
        double[] inputDotOffsets = new double[width];
        for (int j = 0; j < inputs.width(); j++) {
            inputTotal[j] = Arrays.stream(inputs.vector(j)).sum();
            inputDotOffsets[j] = Block.dot(inputs.vector(j), byPosition.offsets);
        }
        double[] weightTotal = new double[width];
        double[] weightDotOffsets = new double[width];
        double[] dots = new double[Cursor.paired(width) * PANEL_LINES];
        double[] weights = new double[dots.length];
        Cursor cursor = singlePrecision || !lines.singlePrecision()
                ? lines.cursor(inputs, sums)
                : lines.doubleCursor(inputs, sums);
        for (int first = from * PANEL_LINES; first < to * PANEL_LINES; first += PANEL_LINES) {
            cursor.moveTo(first);
            cursor.dots(dots);
            for (int line = first; line < Math.min(columns(), first + PANEL_LINES); line++) {
                for (int j = 0; j < width; j++) {
                    int at = j * PANEL_LINES + line - first;
                    double centred = dots[at] - inputDotOffsets[j] - byLine.offsets[line] * inputTotal[j];
                    weights[at] = byLine.weights[line] * step.weight(line, j, byLine.weights[line] * centred);
                    weightTotal[j] += weights[at];
                    weightDotOffsets[j] += weights[at] * byLine.offsets[line];
                }
            }
            cursor.accumulate(weights);
        }
        Block raw = cursor.sums();
        return Block.of(
                rows(),
                sums,
                (i, j) -> byPosition.weights[i]
                        * (raw.get(i, j) - byPosition.offsets[i] * weightTotal[j] - weightDotOffsets[j]));
    }
}

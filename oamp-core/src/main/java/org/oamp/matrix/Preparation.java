package org.oamp.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.kernel.Workers;
import org.oamp.linalg.Block;

/** Measures a matrix to find the adjustments that centre and scale it. */
final class Preparation {
    /** A spread below this share of the mean is the rounding of that mean. */
    private static final double CONSTANT = 1e-12;

    /** Centring inside a float product costs as many digits as the offset has beyond the spread. */
    private static final double LARGEST_FLOAT_OFFSET = 100;

    /** Products of floats square the entries, and must stay far from overflow and underflow. */
    private static final double LARGEST_FLOAT_FACTOR = 1e10;

    private final Cells cells;
    private final Workers workers;
    private final Adjustment byLine;
    private final Adjustment byPosition;
    private final Map<Axis, List<Integer>> constant = new TreeMap<>();

    /** Entries are measured in this unit, so that squares neither overflow nor underflow. */
    private final double magnitude;

    Preparation(Cells cells, Workers workers) {
        this.cells = cells;
        this.workers = workers;
        byLine = new Adjustment(cells.lines().count());
        byPosition = new Adjustment(cells.lines().length());
        magnitude = Math.scalb(1.0, Math.max(Double.MIN_EXPONENT, Math.getExponent(cells.largest())));
    }

    PreparedMatrix run(Axis center, Axis scale) {
        if (center != Axis.NONE) {
            double[] sums = totals(center, (value, offset) -> value);
            Arrays.setAll(along(center).offsets, i -> sums[i] / across(center) * magnitude);
        }
        Axis measured = scale != Axis.NONE ? scale : center != Axis.NONE ? center : Axis.COLUMNS;
        double total = weigh(measured, scale != Axis.NONE, center != Axis.NONE || scale != Axis.NONE);
        if (total == 0) {
            throw new InvalidInputException("the matrix has no variation: every cell is "
                    + (center == Axis.NONE ? "zero" : "at its mean") + " or missing");
        }
        double rootMeanEigenvalue = Math.sqrt(total / cells.lines().length());
        Arrays.setAll(byLine.weights, i -> byLine.weights[i] / rootMeanEigenvalue / magnitude);
        Operator operator = new StoredOperator(cells.lines(), byLine, byPosition, workers);
        double unit = scale == Axis.NONE ? rootMeanEigenvalue * magnitude : rootMeanEigenvalue;
        return new PreparedMatrix(
                suitsFloat() ? operator : operator.inDoublePrecision(),
                cells.linesAreRows(),
                unit,
                constant,
                along(Axis.ROWS).offsets,
                along(Axis.COLUMNS).offsets,
                along(Axis.ROWS).weights,
                along(Axis.COLUMNS).weights);
    }

    /** Sets the weights along an axis, and returns the sum of squares that results. */
    private double weigh(Axis axis, boolean toUnitSpread, boolean noteConstants) {
        double[] squares = centredSquares(axis);
        int[] observed = cells.observed(axis);
        Adjustment adjustment = along(axis);
        double total = 0;
        for (int i = 0; i < squares.length; i++) {
            double spread = Math.sqrt(squares[i] / Math.max(1, observed[i]));
            if (spread <= CONSTANT * Math.abs(adjustment.offsets[i] / magnitude)) {
                adjustment.weights[i] = 0;
                if (noteConstants) {
                    constant.computeIfAbsent(axis, key -> new ArrayList<>()).add(i);
                }
            } else if (toUnitSpread) {
                adjustment.weights[i] = 1 / spread;
            }
            total += squares[i] * adjustment.weights[i] * adjustment.weights[i];
        }
        return total;
    }

    /** A stored cell's share of a total, from its value and its offset in units of the magnitude. */
    @FunctionalInterface
    private interface Term {
        double of(double value, double offset);
    }

    /** For each row or column, the sum of the squares of its centred cells. */
    private double[] centredSquares(Axis axis) {
        double[] squares = totals(axis, (value, offset) -> (value - offset) * (value - offset));
        if (cells.lines().sparse()) {
            addUnstoredSquares(axis, squares);
        }
        return squares;
    }

    /** A cell that is not stored is centred to minus its offset: take all the offsets, less those of the stored cells. */
    private void addUnstoredSquares(Axis axis, double[] squares) {
        double[] stored = totals(axis, (value, offset) -> 1);
        double[] storedSquares = totals(axis, (value, offset) -> offset * offset);
        double[] crossing = Arrays.stream((along(axis) == byLine ? byPosition : byLine).offsets)
                .map(offset -> offset / magnitude)
                .toArray();
        double crossingSum = Arrays.stream(crossing).sum();
        double crossingSquares = Block.dot(crossing, crossing);
        for (int i = 0; i < squares.length; i++) {
            if (stored[i] < crossing.length) {
                double own = along(axis).offsets[i] / magnitude;
                double all = crossing.length * own * own + 2 * own * crossingSum + crossingSquares;
                squares[i] += Math.max(0, all - storedSquares[i]);
            }
        }
    }

    /** For each row or column, the sum of a term over its stored cells. */
    private double[] totals(Axis axis, Term term) {
        Lines lines = cells.lines();
        boolean perLine = cells.indexesLines(axis);
        double inverseMagnitude = 1 / magnitude;
        List<Block> parts = workers.overRanges(lines.count(), (from, to) -> {
            double[] totals = new double[along(axis).offsets.length];
            int[] positions = new int[lines.length()];
            double[] values = new double[lines.length()];
            for (int line = from; line < to; line++) {
                int stored = lines.readStored(line, positions, values);
                for (int i = 0; i < stored; i++) {
                    double offset = byLine.offsets[line] + byPosition.offsets[positions[i]];
                    totals[perLine ? line : positions[i]] +=
                            term.of(values[i] * inverseMagnitude, offset * inverseMagnitude);
                }
            }
            return new Block(totals.length, totals);
        });
        return parts.stream().reduce(Block::plus).orElseThrow().vector(0);
    }

    private boolean suitsFloat() {
        double lineWeight = Arrays.stream(byLine.weights).max().orElseThrow();
        double positionWeight = Arrays.stream(byPosition.weights).max().orElseThrow();
        double offset = Math.max(weightedOffset(byLine) * positionWeight, weightedOffset(byPosition) * lineWeight);
        // Prepared entries have a mean square of one over the number of lines.
        return offset * Math.sqrt(cells.lines().count()) <= LARGEST_FLOAT_OFFSET
                && Math.max(magnitude, Math.max(lineWeight, positionWeight)) <= LARGEST_FLOAT_FACTOR;
    }

    private static double weightedOffset(Adjustment adjustment) {
        return IntStream.range(0, adjustment.offsets.length)
                .mapToDouble(i -> Math.abs(adjustment.offsets[i]) * adjustment.weights[i])
                .max()
                .orElseThrow();
    }

    private Adjustment along(Axis axis) {
        return cells.indexesLines(axis) ? byLine : byPosition;
    }

    private int across(Axis axis) {
        return axis == Axis.ROWS ? cells.columns() : cells.rows();
    }
}

package org.oamp.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Cells;
import org.oamp.data.Operator;
import org.oamp.data.Sums;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.prepare.operator.Adjustment;
import org.oamp.prepare.operator.Margins;
import org.oamp.prepare.operator.PassCounter;
import org.oamp.prepare.operator.StoredOperator;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** Measures a matrix to find the adjustments that centre it, scale it and even out its noise. */
final class Preparation {
    /** A spread below this share of the mean is the rounding of that mean. */
    private static final double CONSTANT = 1e-12;

    /** Centring inside a float product costs as many digits as the offset has beyond the spread. */
    private static final double LARGEST_FLOAT_OFFSET = 100;

    /** Products of floats square the entries, and must stay far from overflow and underflow. */
    private static final double LARGEST_FLOAT_FACTOR = 1e10;

    /** Sinkhorn's iteration gains a digit every round or two on a full matrix. On a very sparse one it may never settle. */
    private static final int BALANCING_ROUNDS = 8;

    private static final List<Axis> AXES = List.of(Axis.ROWS, Axis.COLUMNS);

    private final Cells cells;
    private final Workers workers;
    private final Adjustment byLine;
    private final Adjustment byPosition;
    private final double magnitude;

    /**
     * What other operators on the same cells are made from.
     *
     * @param scales for the positions and the lines. A centred cell over the magnitude, times its two, is in a signal's units
     */
    record Foundation(
            Cells cells,
            Sides<double[]> scales,
            double magnitude,
            boolean suitsFloat,
            PassCounter passes,
            Workers workers) {}

    /** The columns start with these weights. */
    Preparation(Cells cells, IntToDoubleFunction columnWeight, Workers workers) {
        this.cells = cells;
        this.workers = workers;
        byLine = new Adjustment(cells.shards().count());
        byPosition = new Adjustment(cells.shards().length());
        magnitude = Math.scalb(1.0, Math.max(Double.MIN_EXPONENT, Math.getExponent(cells.largest())));
        Arrays.setAll(along(Axis.COLUMNS).weights, columnWeight);
    }

    PreparedMatrix run(Axis center, Axis scale, boolean balance) {
        centre(center);
        scale(scale);
        double[] rowScales = along(Axis.ROWS).weights.clone();
        double[] columnScales = along(Axis.COLUMNS).weights.clone();
        if (balance) {
            balance(center);
        } else {
            AXES.forEach(this::offsetGaps);
        }
        Sums squares = margins(true);
        double total = Arrays.stream(energies(squares, Axis.ROWS)).sum();
        if (total
                <= CONSTANT
                        * CONSTANT
                        * cells.rows()
                        * cells.columns()
                        * Math.pow(largestWeightedOffset() / magnitude, 2)) {
            throw new InvalidInputException("the matrix has no variation: every cell is "
                    + (center == Axis.NONE ? "zero" : "at its mean") + " or missing");
        }
        double meanEigenvalue = total / cells.shards().length();
        Margin rows = margin(Axis.ROWS, rowScales, scale, squares, meanEigenvalue);
        Margin columns = margin(Axis.COLUMNS, columnScales, scale, squares, meanEigenvalue);
        Arrays.setAll(byLine.weights, i -> byLine.weights[i] / Math.sqrt(meanEigenvalue) / magnitude);
        Side shorter = cells.indexesLines(Axis.ROWS) ? Side.V : Side.U;
        double perSignal =
                observedShare() * rows.rootMeanSquareGain() * columns.rootMeanSquareGain() / Math.sqrt(meanEigenvalue);
        Sides<double[]> scales = new Sides<>(rowScales, columnScales).ledBy(shorter);
        Arrays.setAll(scales.v(), line -> scales.v()[line] * perSignal);
        Foundation basis = new Foundation(cells, scales, magnitude, suitsFloat(), new PassCounter(), workers);
        Operator operator = new StoredOperator(
                cells.shards(), new Sides<>(byPosition, byLine), cells.shards().length(), basis.passes, workers);
        return new PreparedMatrix(
                basis.suitsFloat ? operator : operator.inDoublePrecision(),
                Math.sqrt(meanEigenvalue) * (scale == Axis.NONE ? magnitude : 1),
                observedShare(),
                rows,
                columns,
                basis);
    }

    /** Takes out the means, weighted by the present weights of the other axis. */
    private void centre(Axis axis) {
        if (axis != Axis.NONE) {
            double[] sums = totalsAlong(margins(false), axis);
            double[] crossing = along(other(axis)).weights;
            double weight = Block.dot(crossing, crossing);
            Arrays.setAll(along(axis).offsets, i -> along(axis).offsets[i] + sums[i] / weight * magnitude);
        }
    }

    private void scale(Axis axis) {
        if (axis != Axis.NONE) {
            double[] squares = totalsAlong(margins(true), axis);
            int[] observed = cells.observed(axis);
            Arrays.setAll(along(axis).weights, i -> {
                double spread = Math.sqrt(squares[i] / Math.max(1, observed[i]));
                return spread <= CONSTANT * Math.abs(along(axis).offsets[i] / magnitude) ? 0 : 1 / spread;
            });
        }
    }

    /** A row that is a share p observed has p times the noise's energy. */
    private void offsetGaps(Axis axis) {
        double[] shares = relativeShares(axis);
        Arrays.setAll(along(axis).weights, i -> shares[i] == 0 ? 0 : along(axis).weights[i] / Math.sqrt(shares[i]));
    }

    /** Gives all rows one energy, and all columns another. The means follow, or the noisiest rows would set them. */
    private void balance(Axis center) {
        for (int round = 0; round < BALANCING_ROUNDS; round++) {
            for (Axis axis : AXES) {
                double[] energies = energies(margins(true), axis);
                double inverseMean = Arrays.stream(energies)
                        .filter(energy -> energy > 0)
                        .map(energy -> 1 / energy)
                        .average()
                        .orElse(1);
                Arrays.setAll(
                        along(axis).weights,
                        i -> energies[i] > 0 ? along(axis).weights[i] / Math.sqrt(energies[i] * inverseMean) : 0);
            }
            centre(center);
        }
    }

    private Margin margin(Axis axis, double[] scales, Axis scaled, Sums squares, double meanEigenvalue) {
        double[] shares = relativeShares(axis);
        double[] energies = energies(squares, axis);
        Adjustment adjustment = along(axis);
        return new Margin(IntStream.range(0, scales.length)
                .mapToObj(i -> {
                    double weight = scales[i] == 0 ? 0 : adjustment.weights[i] / scales[i];
                    double spread = scales[i] == 0 ? 0 : (axis == scaled ? magnitude : 1) / scales[i];
                    return new Margin.Line(
                            adjustment.offsets[i],
                            spread,
                            weight * shares[i],
                            weight * Math.sqrt(shares[i]),
                            shares[i],
                            energies[i] / meanEigenvalue);
                })
                .toList());
    }

    private double[] energies(Sums squares, Axis axis) {
        double[] totals = totalsAlong(squares, axis);
        double[] weights = along(axis).weights;
        return IntStream.range(0, totals.length)
                .mapToDouble(i -> totals[i] * weights[i] * weights[i])
                .toArray();
    }

    private double observedShare() {
        return 1 - (double) cells.missingCount() / cells.rows() / cells.columns();
    }

    /** The share of each row or column that is observed, over that of the whole matrix. */
    private double[] relativeShares(Axis axis) {
        double usual = observedShare() * along(other(axis)).weights.length;
        return Arrays.stream(cells.observed(axis))
                .mapToDouble(count -> count == 0 ? 0 : count / usual)
                .toArray();
    }

    private boolean suitsFloat() {
        // Prepared entries have a mean square of one over the number of lines.
        return largestWeightedOffset() * Math.sqrt(cells.shards().count()) <= LARGEST_FLOAT_OFFSET
                && Math.max(magnitude, Math.max(largestWeight(byLine), largestWeight(byPosition)))
                        <= LARGEST_FLOAT_FACTOR;
    }

    private double largestWeightedOffset() {
        return AXES.stream()
                .mapToDouble(axis -> {
                    Adjustment own = along(axis);
                    return largestWeight(along(other(axis)))
                            * IntStream.range(0, own.offsets.length)
                                    .mapToDouble(i -> Math.abs(own.offsets[i]) * own.weights[i])
                                    .max()
                                    .orElseThrow();
                })
                .max()
                .orElseThrow();
    }

    private static double largestWeight(Adjustment adjustment) {
        return Arrays.stream(adjustment.weights).max().orElseThrow();
    }

    private double[] totalsAlong(Sums totals, Axis axis) {
        return (cells.indexesLines(axis) ? totals.byLine() : totals.byPosition()).vector(0);
    }

    private Sums margins(boolean squared) {
        return new Margins(byLine, byPosition, magnitude, squared).over(cells.shards(), workers);
    }

    private Adjustment along(Axis axis) {
        return cells.indexesLines(axis) ? byLine : byPosition;
    }

    private static Axis other(Axis axis) {
        return axis == Axis.ROWS ? Axis.COLUMNS : Axis.ROWS;
    }
}

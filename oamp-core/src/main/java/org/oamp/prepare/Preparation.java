package org.oamp.prepare;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Entries;
import org.oamp.data.Operator;
import org.oamp.data.storage.Derivation;
import org.oamp.data.storage.Passes;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.operator.Adjustment;
import org.oamp.prepare.operator.Margins;
import org.oamp.prepare.operator.PassCounter;
import org.oamp.prepare.operator.StoredOperator;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** Measures a matrix to find the adjustments that centre it, scale it and make up for its gaps. */
public final class Preparation {
    /** A spread below this share of the mean is the rounding of that mean. */
    private static final double CONSTANT = 1e-12;

    /** Centring inside a float product costs as many digits as the offset has beyond the spread. */
    private static final double LARGEST_FLOAT_OFFSET = 100;

    /** Products of floats square the entries, and must stay far from overflow and underflow. */
    private static final double LARGEST_FLOAT_FACTOR = 1e10;

    private final Entries entries;

    /** Of the positions and the lines, which are the operator's sides. */
    private final Sides<Adjustment> adjustments;

    private final Side rows;
    private final double magnitude;
    private final double observedShare;

    /**
     * What other operators on the same entries are made from.
     *
     * @param scales for the positions and the lines. A centred entry over the magnitude, times its two, is in a signal's units
     */
    record Foundation(
            Entries entries, Sides<double[]> scales, double magnitude, boolean needsDoubles, PassCounter passes) {
        Operator operator(Passes lines, Sides<Adjustment> adjustments, double sumOfSquares) {
            boolean inDouble = needsDoubles || !lines.encoding().singlePrecision();
            return new StoredOperator(lines, adjustments, sumOfSquares, inDouble, passes);
        }
    }

    /** The columns start with these weights. */
    public Preparation(Entries entries, IntToDoubleFunction columnWeight) {
        this.entries = entries;
        adjustments = new Sides<>(entries.shards().length(), entries.shards().count()).map(Adjustment::new);
        rows = entries.indexesLines(Axis.ROWS) ? Side.V : Side.U;
        magnitude = Math.scalb(1.0, Math.max(Double.MIN_EXPONENT, Math.getExponent(entries.largest())));
        observedShare = 1 - (double) entries.missingCount() / entries.rows() / entries.columns();
        Arrays.setAll(weights(rows.other()), columnWeight);
    }

    public PreparedMatrix run(Axis center, Axis scale) {
        if (center != Axis.NONE) {
            centre(side(center));
        }
        if (scale != Axis.NONE) {
            scale(side(scale));
        }
        Sides<double[]> scales = Sides.of(side -> weights(side).clone());
        Sides<double[]> shares = Sides.of(side -> {
            double usual = observedShare * weights(side.other()).length;
            int[] counts = observed(side);
            return Vectors.of(counts.length, i -> counts[i] / usual);
        });
        // A line that is a share p observed has p times the noise's energy.
        for (Side side : Side.values()) {
            double[] own = shares.get(side);
            Arrays.setAll(weights(side), i -> own[i] == 0 ? 0 : weights(side)[i] / Math.sqrt(own[i]));
        }
        Sides<double[]> energies = Margins.energies(entries.shards(), adjustments, magnitude);
        double total = Vectors.total(energies.get(rows));
        if (total / entries.rows() / entries.columns() <= Math.pow(CONSTANT * largestOffset() / magnitude, 2)) {
            String value = center == Axis.NONE ? "zero" : "at its mean";
            throw new InvalidInputException("the matrix has no variation: every entry is " + value + " or missing");
        }
        double root = Math.sqrt(total / entries.shards().length());
        Sides<Margin> margins = Sides.of(side -> {
            double unit = scale != Axis.NONE && side == side(scale) ? magnitude : 1;
            double[] spreads = Vectors.map(scales.get(side), own -> own == 0 ? 0 : unit / own);
            double[] inOperator = Vectors.scaled(1 / (root * root), energies.get(side));
            return new Margin(adjustments.get(side).offsets(), spreads, shares.get(side), inOperator);
        });
        Arrays.setAll(weights(Side.V), line -> weights(Side.V)[line] / root / magnitude);
        Arrays.setAll(scales.v(), line -> scales.v()[line] * observedShare / root);
        Foundation basis = new Foundation(entries, scales, magnitude, !suitsFloat(), new PassCounter());
        Operator operator =
                basis.operator(entries.shards(), adjustments, entries.shards().length());
        double unit = root * (scale == Axis.NONE ? magnitude : 1);
        return new PreparedMatrix(operator, unit, observedShare, margins.ledBy(rows), basis);
    }

    /** Takes out the means, weighted by the present weights of the other side. */
    private void centre(Side side) {
        double[] sums = totals(side, 1);
        double weight = Block.dot(weights(side.other()), weights(side.other()));
        Arrays.setAll(adjustments.get(side).offsets(), i -> sums[i] / weight * magnitude);
    }

    private void scale(Side side) {
        double[] squares = totals(side, 2);
        int[] observed = observed(side);
        Arrays.setAll(weights(side), i -> {
            double spread = Math.sqrt(squares[i] / Math.max(1, observed[i]));
            return spread <= CONSTANT * Math.abs(adjustments.get(side).offsets()[i] / magnitude) ? 0 : 1 / spread;
        });
    }

    /** Of the centred entries to a power. Until the other side is adjusted, a line's values need only be counted. */
    private double[] totals(Side side, int power) {
        double[] offsets = adjustments.v().offsets();
        Derivation.LineChange term = (line, entry) -> Math.pow((entry - offsets[line]) / magnitude, power);
        boolean mayCount = side == Side.V
                && Vectors.areOnes(weights(Side.U))
                && Vectors.largest(adjustments.u().offsets()) == 0;
        return mayCount && entries.canCount()
                ? entries.countedTotals(term)
                : Margins.totals(entries.shards(), adjustments, magnitude, power == 2)
                        .get(side);
    }

    private boolean suitsFloat() {
        // Prepared entries have a mean square of one over the number of lines.
        return largestOffset() * Math.sqrt(entries.shards().count()) <= LARGEST_FLOAT_OFFSET
                && Vectors.largest(magnitude, Vectors.largest(weights(Side.U)), Vectors.largest(weights(Side.V)))
                        <= LARGEST_FLOAT_FACTOR;
    }

    /** Once it is weighted. */
    private double largestOffset() {
        Sides<Double> own = adjustments.map(each -> Vectors.largest(Vectors.products(each.offsets(), each.weights())));
        return Math.max(own.u() * Vectors.largest(weights(Side.V)), own.v() * Vectors.largest(weights(Side.U)));
    }

    private double[] weights(Side side) {
        return adjustments.get(side).weights();
    }

    private int[] observed(Side side) {
        return entries.observed(side == rows ? Axis.ROWS : Axis.COLUMNS);
    }

    private Side side(Axis axis) {
        return axis == Axis.ROWS ? rows : rows.other();
    }
}

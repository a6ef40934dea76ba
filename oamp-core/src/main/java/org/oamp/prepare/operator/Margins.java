package org.oamp.prepare.operator;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.oamp.data.Sums;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.LineReader;
import org.oamp.data.storage.Passes;
import org.oamp.data.storage.Shard;
import org.oamp.data.storage.Shards;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.kernel.Terms;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * Sums over each row and each column of an adjusted matrix, in one pass that costs only as much as is stored. Each total is
 * weighted by the squared weights of the other axis, and not by its own.
 *
 * @param magnitude the unit that entries are measured in, so that squares neither overflow nor underflow
 * @param squared whether to add up the squares of the centred entries, or the entries themselves
 */
public record Margins(Adjustment byLine, Adjustment byPosition, double magnitude, boolean squared, Visit visit)
        implements Shards.Task<Sums> {
    /** Squares that cancel to less than this share of themselves keep under eight digits. */
    private static final double CANCELLED = 1e-8;

    /** What is read of a line. Counts of its values serve only its own total, where no position is adjusted. */
    private enum Visit {
        COUNTS,
        STORED,
        ALL
    }

    /** The totals of the positions, which are an operator's shorter side, or of the lines. */
    public static double[] totals(
            Side side, Passes lines, Sides<Adjustment> adjustments, double magnitude, boolean squared) {
        boolean isPlain = Vectors.areOnes(adjustments.u().weights())
                && Vectors.largest(adjustments.u().offsets()) == 0;
        Visit visit = side == Side.V && isPlain ? Visit.COUNTS : Visit.STORED;
        return new Margins(adjustments.v(), adjustments.u(), magnitude, squared, visit)
                .over(lines)
                .get(side);
    }

    /** The sums of squares of both, under their own weights too. */
    public static Sides<double[]> energies(Passes lines, Sides<Adjustment> adjustments, double magnitude) {
        Sides<double[]> totals =
                new Margins(adjustments.v(), adjustments.u(), magnitude, true, Visit.STORED).over(lines);
        return totals.with(
                adjustments,
                (squares, own) -> Vectors.products(Vectors.products(squares, own.weights()), own.weights()));
    }

    private Sides<double[]> over(Passes shards) {
        Sums sums = Sums.over(shards, this);
        Sides<double[]> totals =
                new Sides<>(sums.byPosition().vector(0), sums.byLine().vector(0));
        boolean holds = shards.encoding() != Encoding.SPARSE
                || visit == Visit.ALL
                || (addZeros(totals.v(), byLine, byPosition) && addZeros(totals.u(), byPosition, byLine));
        return holds ? totals : new Margins(byLine, byPosition, magnitude, squared, Visit.ALL).over(shards);
    }

    @Override
    public Sums run(Shard shard) {
        double[] offsets = inUnits(byPosition.offsets());
        double[] weights = Vectors.squares(byPosition.weights());
        Terms terms = new Terms(1 / magnitude, squared ? 2 : 1, offsets, weights);
        Sums sums = Sums.zero(shard, 1, 1);
        double[] lineTotals = sums.byLine().vector(0);
        double[] totals = sums.byPosition().vector(0);
        LineReader reader = new LineReader(shard);
        for (int line = shard.from(); line < shard.to(); line++) {
            double offset = byLine.offsets()[line] / magnitude;
            double weight = byLine.weights()[line] * byLine.weights()[line];
            DoubleUnaryOperator term = entry -> Math.pow(entry / magnitude - offset, terms.power());
            OptionalDouble counted = visit == Visit.COUNTS
                    ? shard.lines().countedTotal(line - shard.origin(), term)
                    : OptionalDouble.empty();
            lineTotals[line - shard.from()] = counted.isPresent()
                    ? counted.getAsDouble()
                    : shard.lines().encoding() == Encoding.SPARSE && visit != Visit.ALL
                            ? tallyStored(reader, reader.read(line), offset, weight, terms, totals)
                            : Kernel.best().tally(reader.readWhole(line), offset, weight, terms, totals);
        }
        return sums;
    }

    /** Tallies what each stored entry adds beyond the zero that it replaces. */
    private double tallyStored(
            LineReader reader, int stored, double offset, double weight, Terms terms, double[] totals) {
        double total = 0;
        for (int i = 0; i < stored; i++) {
            int at = reader.position(i);
            double value = reader.value(i) / magnitude;
            double term = squared ? value * (value - 2 * (offset + terms.offsets()[at])) : value;
            total += terms.weights()[at] * term;
            totals[at] += weight * term;
        }
        return total;
    }

    /** Adds the totals of a matrix of zeros, whose centred entries are minus their offsets. It fails where a huge offset cancels. */
    private boolean addZeros(double[] totals, Adjustment own, Adjustment crossing) {
        double[] weights = Vectors.squares(crossing.weights());
        double[] offsets = inUnits(crossing.offsets());
        double weight = Vectors.total(weights);
        double first = Block.dot(weights, offsets);
        double second = Block.dot(weights, Vectors.squares(offsets));
        boolean holds = true;
        for (int i = 0; i < totals.length; i++) {
            double offset = own.offsets()[i] / magnitude;
            double zeros = squared ? weight * offset * offset + 2 * offset * first + second : -weight * offset - first;
            totals[i] += zeros;
            holds &= !squared || totals[i] >= CANCELLED * zeros;
        }
        return holds;
    }

    private double[] inUnits(double[] values) {
        return Vectors.scaled(1 / magnitude, values);
    }
}

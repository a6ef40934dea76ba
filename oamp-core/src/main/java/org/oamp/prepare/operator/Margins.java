package org.oamp.prepare.operator;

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
import org.oamp.theory.Sides;

/**
 * Sums over each row and each column of an adjusted matrix, in one pass that costs only as much as is stored. Each total is
 * weighted by the squared weights of the other axis, and not by its own.
 *
 * @param magnitude the unit that entries are measured in, so that squares neither overflow nor underflow
 * @param squared whether to add up the squares of the centred entries, or the entries themselves
 * @param visitsZeros whether to read a sparse line as a dense one is
 */
public record Margins(Adjustment byLine, Adjustment byPosition, double magnitude, boolean squared, boolean visitsZeros)
        implements Shards.Task<Sums> {
    /** Squares that cancel to less than this share of themselves keep under eight digits. */
    private static final double CANCELLED = 1e-8;

    /** The totals of the positions and of the lines, which are an operator's sides. */
    public static Sides<double[]> totals(
            Passes lines, Sides<Adjustment> adjustments, double magnitude, boolean squared) {
        Sums totals = new Margins(adjustments.v(), adjustments.u(), magnitude, squared, false).over(lines);
        return new Sides<>(totals.byPosition().vector(0), totals.byLine().vector(0));
    }

    /** Their sums of squares, under their own weights too. */
    public static Sides<double[]> energies(Passes lines, Sides<Adjustment> adjustments, double magnitude) {
        Sides<double[]> totals = totals(lines, adjustments, magnitude, true);
        return totals.with(
                adjustments,
                (squares, own) -> Vectors.products(Vectors.products(squares, own.weights()), own.weights()));
    }

    private Sums over(Passes shards) {
        Sums totals = Sums.over(shards, this);
        if (shards.encoding() != Encoding.SPARSE || visitsZeros) {
            return totals;
        }
        boolean linesHold = addZeros(totals.byLine().vector(0), byLine, byPosition);
        boolean positionsHold = addZeros(totals.byPosition().vector(0), byPosition, byLine);
        return linesHold && positionsHold
                ? totals
                : new Margins(byLine, byPosition, magnitude, squared, true).over(shards);
    }

    @Override
    public Sums run(Shard shard) {
        double[] offsets = Vectors.scaled(1 / magnitude, byPosition.offsets());
        double[] weights = Vectors.squares(byPosition.weights());
        Terms terms = new Terms(1 / magnitude, squared ? 2 : 1, offsets, weights);
        Sums sums = Sums.zero(shard, 1, 1);
        double[] lineTotals = sums.byLine().vector(0);
        double[] totals = sums.byPosition().vector(0);
        LineReader reader = new LineReader(shard);
        for (int line = shard.from(); line < shard.to(); line++) {
            double offset = byLine.offsets()[line] / magnitude;
            double weight = byLine.weights()[line] * byLine.weights()[line];
            lineTotals[line - shard.from()] = shard.lines().encoding() == Encoding.SPARSE && !visitsZeros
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
        double[] offsets = Vectors.scaled(1 / magnitude, crossing.offsets());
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
}

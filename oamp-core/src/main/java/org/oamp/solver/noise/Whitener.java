package org.oamp.solver.noise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.oamp.data.Operator;
import org.oamp.data.Reweighable;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.noise.Neighbours.Innovation;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * The whiteners of neighbours on both sides of a weighted matrix.
 *
 * <p>The whitened energies would take every entry beside its parents, which may be on other machines. So only the noise's
 * are measured, on some runs of lines. The signal's, which can be far larger, come exactly from products.
 *
 * @param signal the factors of what the noise was measured without, in the weighted matrix
 * @param noise the energies of the whitened noise
 */
public record Whitener(Sides<Neighbours> neighbours, Sides<Block> signal, Sides<double[]> noise) {
    /** A crossing line's variance is then known to 2%. */
    private static final int MEASURED_LINES = 8_192;

    private static final int RUN = 256;

    static Whitener none(Sides<Block> noSignal) {
        return new Whitener(Sides.of(side -> Neighbours.NONE), noSignal, noSignal.map(any -> new double[0]));
    }

    public boolean isNone() {
        return neighbours.both().stream().allMatch(Neighbours::isNone);
    }

    /**
     * Adds the whitener of a side, which keeps its lines' variances.
     *
     * @param energies those of the side's residuals
     * @param order in which its lines are neighbours
     */
    public Whitener with(Neighbours added, ResidualLines residuals, double[] energies, int[] order) {
        Side side = residuals.side();
        Sides<Neighbours> both = Sides.of(each -> each == side ? added : neighbours.get(each));
        double[] crossing = crossingEnergies(added, residuals, order);
        double[] own = Vectors.scaled(Vectors.total(crossing) / Vectors.total(energies), energies);
        return new Whitener(both, residuals.factors(), new Sides<>(own, crossing).ledBy(side));
    }

    /** The whitener that does to lines with these factors what this one does to them without. */
    Whitener reweighted(Sides<double[]> factors) {
        if (isNone()) {
            return this;
        }
        Sides<double[]> moved =
                noise.with(factors, (own, factor) -> Vectors.products(Vectors.products(own, factor), factor));
        Sides<Double> growth = moved.with(noise, (now, then) -> Vectors.total(now) / Vectors.total(then));
        Sides<double[]> energies = Sides.of(side -> Vectors.scaled(growth.get(side.other()), moved.get(side)));
        return new Whitener(
                neighbours.with(factors, Neighbours::rescaled), signal.with(factors, Block::rowsScaled), energies);
    }

    View apply(View weighted) {
        if (isNone()) {
            return weighted;
        }
        Operator draft = mapped(weighted.operator(), 0);
        Sides<Block> factors = neighbours.with(signal, Neighbours::times);
        Sides<double[]> energies = Sides.of(side -> {
            Block own = factors.get(side);
            Block other = factors.get(side.other());
            // With Y = W + T, the energy of Y is W's, plus twice Y's product with T, less T's.
            Block product = own.width() == 0 ? own : draft.across(side.other(), other);
            Block crossed = product.plus(product).minus(own.times(other.inner(other)));
            return Vectors.plus(noise.get(side), 1, own.rowDots(crossed));
        });
        Operator operator = mapped(weighted.operator(), Vectors.total(energies.u()));
        return new View(operator, energies, weighted.offsets(), weighted.entries());
    }

    private Operator mapped(Operator weighted, double sumOfSquares) {
        Operator operator = weighted;
        for (Side side : Side.values()) {
            Neighbours own = neighbours.get(side);
            operator = own.isNone() ? operator : new MappedOperator(operator, side, own, sumOfSquares);
        }
        return operator;
    }

    /** The sum of squares of each crossing line's whitened residuals. */
    private static double[] crossingEnergies(Neighbours whitener, ResidualLines residuals, int[] order) {
        Innovation[] byLine = new Innovation[order.length];
        Arrays.setAll(byLine, line -> new Innovation(line, 1, new int[0], new double[0]));
        whitener.innovations().forEach(own -> byLine[own.line()] = own);
        int period = Math.max(1, order.length / MEASURED_LINES);
        int[] measured = Vectors.map(Vectors.where(order.length, i -> i / RUN % period == 0), i -> order[i]);
        double[] energies = new double[residuals.crossing().size()];
        int step = Math.max(1, Reweighable.ENTRIES_AT_ONCE / energies.length);
        for (int from = 0; from < measured.length; from += step) {
            int[] wanted = Arrays.copyOfRange(measured, from, Math.min(measured.length, from + step));
            IntStream parents = Arrays.stream(wanted).flatMap(line -> Arrays.stream(byLine[line].parents()));
            Subset needed = Subset.of(order.length, IntStream.concat(Arrays.stream(wanted), parents));
            Block read = residuals.read(needed.members());
            List<double[]> parts = Workers.idle().overRanges(wanted.length, (first, end) -> {
                double[] sums = new double[energies.length];
                for (int line : Arrays.copyOfRange(wanted, first, end)) {
                    double[] left = byLine[line].left(each -> read.vector(needed.indexOf(each)));
                    Block.addSquares(Math.pow(byLine[line].scale(), 2), left, sums);
                }
                return sums;
            });
            parts.forEach(part -> Block.add(1, part, energies));
        }
        return Vectors.scaled((double) order.length / measured.length, energies);
    }
}

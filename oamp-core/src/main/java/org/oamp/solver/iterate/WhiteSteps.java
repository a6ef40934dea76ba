package org.oamp.solver.iterate;

import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.RowChannel;
import org.oamp.solver.prior.Sample;
import org.oamp.solver.rank.MappedOperator;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * The linear stage where the noise is white. Under Marchenko and Pastur's law the paper's filters have the fixed point of
 * standard message passing (its Section 3.3), which needs no filter: one product with the other side's estimate, less the
 * echo of this side's own last one (Onsager's term).
 *
 * @param echoes how much of each line's own estimate comes back to it, which is the level of its noise if it shares none
 * @param inflations the factor on each component's noise, for what neighbours share
 * @param thetas the strengths over the root of the number of entries, so that the signal is u diag(thetas) v'
 * @param variance that of an entry of the noise, before the channels' levels
 */
public record WhiteSteps(
        Operator operator,
        Sides<RowChannel> channels,
        Sides<double[]> echoes,
        Sides<double[]> inflations,
        SmallMatrix thetas,
        double variance) {
    /** A component that the other side has all but lost is still regressed on, in great noise. */
    private static final double RIDGE = 1e-9;

    /**
     * One side's estimate, as the other side needs it.
     *
     * @param seen its means times their gains, and zero in the lines that are left out
     * @param echo turns the other side's last {@code seen} into what comes back of it, in units of the noise's variance
     */
    public record Outgoing(Block seen, SmallMatrix echo) {}

    /**
     * What the matrix says of one side.
     *
     * @param slope turns the product with the other side's {@code seen} into observations
     */
    public record Heard(Sample sample, SmallMatrix slope) {}

    /** The product that {@link #hear} needs, for the side opposite this one. */
    public Block product(Side from, Outgoing sent) {
        return MappedOperator.across(operator, from, sent.seen);
    }

    /** Regresses each line of a side on the other side's estimate, and takes out what this side had put into that. */
    public Heard hear(Side side, Block product, Outgoing other, Block own) {
        Block design = other.seen.times(thetas);
        SmallMatrix gram = design.inner(design);
        SmallMatrix inverse = gram.plus(SmallMatrix.diagonal(gram.rows(), c -> RIDGE * gram.get(c, c)))
                .inverse();
        SmallMatrix slope = thetas.times(inverse);
        Block echoed = own.times(other.echo.times(variance)).rowsScaled(echoes.get(side));
        SmallMatrix noise = inverse.times(design.inner(
                        design.rowsScaled(channels.get(side.other()).levels())))
                .times(inverse)
                .times(variance);
        SmallMatrix wider =
                SmallMatrix.diagonal(noise.rows(), c -> Math.sqrt(inflations.get(side)[c]));
        return new Heard(
                new Sample(
                        product.minus(echoed).times(slope), wider.times(noise).times(wider)),
                slope);
    }

    /** A posterior mean moves with its observation by its covariance over the noise's. The mask is one in the lines that are used. */
    public Outgoing send(Side side, Heard heard, Estimate estimate, double[] mask) {
        SmallMatrix moves =
                heard.sample.noise().inverse().times(estimate.posteriors().covariance());
        return new Outgoing(
                channels.get(side).asSeen(estimate.posteriors().means()).rowsScaled(mask),
                heard.slope.times(moves).times(Block.dot(mask, mask)));
    }

    /** How the singular vectors of a side are heard: they are the fixed point of these steps under Gaussian priors. */
    public Heard start(Sample vectors) {
        return new Heard(vectors, thetas.times(vectors.noise()).times(1 / variance));
    }
}

package org.oamp.solver.iterate;

import java.util.List;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.RowChannel;
import org.oamp.solver.prior.Sample;
import org.oamp.solver.spectrum.MappedOperator;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * The linear stage where the noise is white. Under Marchenko and Pastur's law the paper's filters have the fixed point of
 * standard message passing (its Section 3.3), which needs no filter: one product with the other side's estimate, less
 * Onsager's term for this side's own last one.
 *
 * @param rest the vectors of the components that take no steps, which the products stay clear of
 * @param onsager each line's factor on that term, which is the level of its noise if it shares none
 * @param inflations the factor on each component's noise, for what neighbours share
 * @param thetas the strengths over the root of the number of entries, so that the signal is u diag(thetas) v'
 * @param variance that of an entry of the noise, before the channels' levels
 */
public record WhiteSteps(
        Operator operator,
        Sides<Block> rest,
        Sides<RowChannel> channels,
        Sides<double[]> onsager,
        Sides<double[]> inflations,
        SmallMatrix thetas,
        double variance) {
    /** A component that the other side has all but lost is still regressed on, in great noise. */
    private static final double RIDGE = 1e-9;

    /**
     * One side's estimate, as the other side needs it.
     *
     * @param seen its means times their gains, and zero in the lines that are held out
     * @param slope how it moves with the other side's last {@code seen}, summed over its lines
     */
    record Outgoing(Block seen, SmallMatrix slope) {}

    /**
     * What the matrix says of one side.
     *
     * @param slope turns the product with the other side's {@code seen} into observations
     */
    record Incoming(Sample sample, SmallMatrix slope) {}

    /** The products that {@link #receive} needs, in one pass. */
    List<Block> products(Side from, List<Outgoing> sent) {
        return MappedOperator.inOnePass(
                all -> MappedOperator.across(operator, from, all),
                sent.stream().map(Outgoing::seen).toList());
    }

    /** Regresses each line of a side on the other side's estimate, and takes out what this side had put into that. */
    Incoming receive(Side side, Block product, Outgoing other, Block own) {
        Block design = other.seen.times(thetas);
        SmallMatrix gram = design.inner(design);
        SmallMatrix inverse = gram.plusIdentity(RIDGE * gram.get(gram.rows() - 1, gram.rows() - 1) + Double.MIN_NORMAL)
                .plus(SmallMatrix.diagonal(gram.rows(), c -> RIDGE * gram.get(c, c)))
                .inverse();
        SmallMatrix slope = thetas.times(inverse);
        Block reaction = own.times(other.slope.times(variance)).rowsScaled(onsager.get(side));
        SmallMatrix scatter =
                design.inner(design.rowsScaled(channels.get(side.other()).levels()));
        SmallMatrix wider = inverse.times(SmallMatrix.diagonal(
                gram.rows(), c -> Math.sqrt(variance * inflations.get(side)[c])));
        SmallMatrix noise = wider.transpose().times(scatter).times(wider);
        return new Incoming(
                new Sample(product.minus(reaction).orthogonalTo(rest.get(side)).times(slope), noise), slope);
    }

    /** A posterior mean moves with its observation by its covariance over the noise's. The mask is one in the lines that are used. */
    Outgoing send(Side side, Incoming incoming, Estimate estimate, double[] mask) {
        SmallMatrix moves =
                incoming.sample.noise().inverse().times(estimate.posteriors().covariance());
        return new Outgoing(
                channels.get(side).asSeen(estimate.posteriors().means()).rowsScaled(mask),
                incoming.slope.times(moves).times(Block.dot(mask, mask)));
    }

    /** What the singular vectors of a side send: they are the fixed point of these steps under Gaussian priors. */
    Outgoing start(Sample vectors, double[] mask) {
        SmallMatrix kept = vectors.noise().plusIdentity(1).inverse();
        return new Outgoing(
                vectors.observations().times(kept).rowsScaled(mask),
                thetas.times(vectors.noise()).times(kept).times(Block.dot(mask, mask) / variance));
    }
}

package org.oamp.solver.iterate;

import java.util.List;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.RowChannel;
import org.oamp.solver.prior.Sample;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * The linear stage where the noise is white. Under Marchenko and Pastur's law the paper's filters have the fixed point of
 * standard message passing (its Section 3.3), which needs no filter: one product with the other side's estimate, less
 * Onsager's term for this side's own last one.
 *
 * @param onsager each line's factor on that term, which is the level of its noise if it shares none
 * @param thetas the strengths over the root of the number of entries, so that the signal is u diag(thetas) v'
 */
public record WhiteSteps(TruncatedSvd svd, Sides<RowChannel> channels, Sides<double[]> onsager, SmallMatrix thetas) {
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
        return Operator.inOnePass(all -> svd.operator().across(from, all), Vectors.each(sent, Outgoing::seen));
    }

    /** Regresses each line of a side on the other side's estimate, and takes out what this side had put into that. */
    Incoming receive(Side side, Block product, Outgoing other, Block own) {
        Block design = other.seen.times(thetas);
        SmallMatrix gram = design.inner(design);
        int width = gram.rows();
        double variance = svd.noise().variance();
        double least = RIDGE * Math.pow(thetas.get(width - 1, width - 1), 2) * design.length();
        SmallMatrix ridge = SmallMatrix.diagonal(width, c -> least + RIDGE * gram.get(c, c));
        SmallMatrix inverse = gram.plus(ridge).inverse();
        SmallMatrix slope = thetas.times(inverse);
        Block reaction = own.times(other.slope.times(variance)).rowsScaled(onsager.get(side));
        double[] inflations = svd.inflations().get(side);
        SmallMatrix noise = inverse.combined(SmallMatrix.diagonal(width, c -> Math.sqrt(variance * inflations[c])));
        // The products stay clear of the components that take no steps.
        Block rest = svd.triplets().vectors().get(side).slice(width, svd.count());
        Block observations = product.minus(reaction).orthogonalTo(rest).times(slope);
        // A learned prior would follow any drift in scale and feed it, and the model says what the mean square must be.
        double[] squares = Vectors.quotients(
                Vectors.of(width, c -> 1 + noise.get(c, c)), Vectors.of(width, observations::meanSquare));
        SmallMatrix scales = SmallMatrix.diagonal(width, c -> Math.sqrt(squares[c]));
        return new Incoming(new Sample(observations.times(scales), noise), slope.times(scales));
    }

    /** A posterior mean moves with its observation by its covariance over the noise's. The mask is one in the lines that are used. */
    Outgoing send(Side side, Incoming incoming, Estimate estimate, double[] mask) {
        SmallMatrix moves =
                incoming.sample.noise().inverse().times(estimate.posteriors().covariance());
        Block seen = channels.get(side).asSeen(estimate.means()).rowsScaled(mask);
        return new Outgoing(seen, incoming.slope.times(moves).times(Block.dot(mask, mask)));
    }

    /** What the singular vectors of a side send: they are the fixed point of these steps under Gaussian priors. */
    Outgoing start(Sample vectors, double[] mask) {
        SmallMatrix kept = vectors.noise().plusIdentity(1).inverse();
        double precision = Block.dot(mask, mask) / svd.noise().variance();
        SmallMatrix slope = thetas.times(vectors.noise()).times(kept).times(precision);
        return new Outgoing(vectors.observations().times(kept).rowsScaled(mask), slope);
    }

    /**
     * What the whitened matrix says of the components: on each side, the signals times their gains, plus noise.
     *
     * @param design what the samples were regressed on, with a row for each variable
     */
    public record Observations(Sides<Sample> samples, Block design) {}
}

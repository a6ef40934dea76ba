package org.oamp.solver.even;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.oamp.data.Reweighable;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.solver.prior.BaggedPrior;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Mixture;
import org.oamp.solver.prior.Posteriors;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * The triplets of a look, each side denoised once, with the weights taken off again.
 *
 * @param noise what the triplets leave
 * @param offsets those that go with these estimates
 * @param isPca whether nothing was done but to shrink plain PCA's components
 */
@SuppressWarnings("ArrayRecordComponent")
public record SideEstimates(
        Sides<Estimate> estimates, double[] thetas, Residual noise, Sides<double[]> offsets, boolean isPca) {
    /** The mean noise counts as this many cells beside a line's own. */
    private static final double PRIOR_CELLS = 10;

    /** A line with no residual is still given this share of the mean noise. */
    private static final double LEAST_NOISE = 0.1;

    private static final double LEAST_GAIN = 1e-4;

    /** Gains that differ from one by less than this are no weights. */
    private static final double PLAIN = 0.05;

    public static SideEstimates of(Look look, int width, Reweighable matrix, long seed, Workers workers) {
        Residual noise = look.beyond(width);
        Triplets triplets = look.triplets().first(width);
        List<Strength> strengths = Arrays.stream(triplets.values())
                .mapToObj(value -> Strength.of(value, noise))
                .toList();
        double[] thetas = strengths.stream().mapToDouble(Strength::theta).toArray();
        Sides<double[]> gains = look.treatment().gains();
        Sides<Block> seen = Sides.of(side -> triplets.vectors()
                .get(side)
                .rowsDivided(gains.get(side))
                .scaled(c -> Math.sqrt(
                        gains.get(side).length / strengths.get(c).cos2().get(side))));
        Sides<Block> means = Sides.of(side -> Block.of(
                1,
                width,
                (only, c) -> matrix.averaged().equals(Optional.of(side))
                        ? seen.get(side).mean(c)
                        : 0));
        Sides<double[]> noises = Sides.of(side -> noises(noise, side, gains.get(side)));

        Sides<Estimate> estimates = Sides.of(side -> {
            double usual = Quantiles.median(Arrays.stream(noises.get(side)));
            return BaggedPrior.denoise(
                    centred(seen.get(side), means.get(side)),
                    strengths.stream()
                            .mapToDouble(strength ->
                                    usual * Math.max(0, 1 / strength.cos2().get(side) - 1))
                            .toArray(),
                    Arrays.stream(noises.get(side)).map(own -> own / usual).toArray(),
                    side == matrix.samples(),
                    seed,
                    workers);
        });
        boolean isPca = look.treatment().fit().rank() == 0
                && Weights.distance(
                                gains,
                                gains.map(each ->
                                        Arrays.stream(each).map(any -> 1).toArray()))
                        < PLAIN
                && estimates.both().stream()
                        .flatMap(side -> side.priors().stream())
                        .allMatch(prior -> ((Mixture) prior).clusters().size() == 1);
        if (isPca) {
            // One factor for all the rows keeps PCA's neighbourhoods.
            estimates = Sides.of(side -> {
                Estimate shrunk = Estimate.shrunk(
                        centred(seen.get(side), means.get(side))
                                .scaled(c -> Math.sqrt(strengths.get(c).cos2().get(side))),
                        c -> Math.min(1, strengths.get(c).cos2().get(side)));
                return new Estimate(
                        Posteriors.uncorrelated(
                                shrunk.posteriors().means(),
                                shrunk.posteriors().variances().rowsScaled(noises.get(side))),
                        shrunk.priors());
            });
        }
        // Without gaps to bias them, the plain means are what users expect to have been taken out.
        Sides<double[]> offsets = Evening.hasFilled(look, matrix)
                ? moved(look.offsets(), estimates, means, thetas)
                : gains.map(each -> new double[each.length]);
        return new SideEstimates(estimates, thetas, noise, offsets, isPca);
    }

    /** The variance of each line's noise in its unweighted signal. */
    private static double[] noises(Residual noise, Side side, double[] gains) {
        double[] profile = noise.profile(side);
        double cells = noise.variance() > 0 ? noise.freedom().get(side.other()) : 0;
        Arrays.setAll(
                profile,
                i -> ((profile[i] * cells + PRIOR_CELLS) / (cells + PRIOR_CELLS) + LEAST_NOISE)
                        / (1 + LEAST_NOISE)
                        / Math.pow(Math.max(LEAST_GAIN, gains[i]), 2));
        return profile;
    }

    private static Block centred(Block vectors, Block means) {
        return vectors.minus(
                Block.of(vectors.length(), 1, (i, only) -> 1).times(SmallMatrix.of(1, means.width(), means::get)));
    }

    /** The offsets, with the part of the signal that centring its estimates took out. */
    private static Sides<double[]> moved(
            Sides<double[]> offsets, Sides<Estimate> estimates, Sides<Block> means, double[] thetas) {
        double perCell = 1 / Math.sqrt((double) offsets.u().length * offsets.v().length);
        return Sides.of(side -> estimates
                .get(side)
                .posteriors()
                .means()
                .times(SmallMatrix.of(
                        thetas.length,
                        1,
                        (c, only) ->
                                perCell * thetas[c] * means.get(side.other()).get(0, c)))
                .plus(new Block(offsets.get(side).length, offsets.get(side)))
                .vector(0));
    }
}

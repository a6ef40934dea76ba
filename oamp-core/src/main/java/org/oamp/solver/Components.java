package org.oamp.solver;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.oamp.data.Reweighable;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.iterate.Observations;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Mixture;
import org.oamp.solver.prior.MixtureFitter;
import org.oamp.solver.prior.Posteriors;
import org.oamp.solver.prior.RowChannel;
import org.oamp.solver.prior.Sample;
import org.oamp.solver.prior.UnevenSample;
import org.oamp.solver.rank.NoiseProfile;
import org.oamp.solver.rank.Strength;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * The leading triplets of a matrix in white noise, read as observations of its components, and what a prior makes of those.
 * The first few that stand out share a learned prior. The rest are only shrunk.
 */
final class Components {
    /** A line with no residual is still given this share of the mean noise. */
    private static final double LEAST_LEVEL = 0.1;

    /** Less noise than this is lost in the rounding of a cluster's variances. */
    private static final double LEAST_NOISE = 1e-12;

    /** With fewer dimensions the rank test has next to no power, so what it does not detect is left as PCA has it. */
    private static final int FEWEST_TO_TEST = 12;

    private final Problem problem;
    private final TruncatedSvd svd;
    private final Triplets triplets;
    private final NoiseProfile noise;
    private final List<Strength> strengths;
    private final int joint;
    private final Sides<RowChannel> channels;

    /**
     * The components, with the weights taken off.
     *
     * @param offsets those that go with these estimates
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Estimated(Sides<Estimate> estimates, double[] thetas, Sides<double[]> offsets) {}

    Components(Problem problem, TruncatedSvd svd, int width) {
        this.problem = problem;
        this.svd = svd;
        triplets = svd.triplets().first(width);
        noise = svd.noise();
        boolean isTiny = svd.whole().room() < FEWEST_TO_TEST;
        strengths = Vectors.each(
                triplets.count(),
                c -> c >= svd.count() && isTiny
                        ? new Strength(triplets.values()[c], new Sides<>(1.0, 1.0))
                        : svd.strength(c));
        joint = svd.isNoiseless() ? 0 : Math.min(svd.count(), MixtureFitter.MOST_COMPONENTS);
        channels = Sides.of(side -> {
            double[] levels = levels(side);
            return new RowChannel(
                    side == problem.matrix().samples() ? svd.gains().get(side) : signalSizes(side, levels), levels);
        });
    }

    /** How many of the first components share a prior. */
    int joint() {
        return joint;
    }

    Sides<RowChannel> channels() {
        return channels;
    }

    /** The first strengths, over the root of the number of entries. */
    SmallMatrix perEntry(int count) {
        double size = (double) svd.operator().rows() * svd.operator().columns();
        return SmallMatrix.diagonal(count, c -> strengths.get(c).theta() / Math.sqrt(size));
    }

    /** The share of the first components' signal that lies in the joint ones. */
    double jointShare(int rank) {
        Sides<Block> fit = svd.fit().factors();
        double[] energies = Vectors.of(
                Math.min(rank, svd.count()),
                c -> fit.u().meanSquare(c) * fit.v().meanSquare(c));
        return Arrays.stream(energies).limit(joint).sum() / Vectors.total(energies);
    }

    /** The share of each component's accuracy that can be claimed. One that does not stand out has that of noise at the edge. */
    Sides<double[]> credits() {
        return Sides.of(side -> Vectors.of(
                strengths.size(),
                c -> c < svd.count()
                        ? 1
                        : Strength.inBulk(triplets.values()[c], noise).cos2().get(side)
                                / strengths.get(c).cos2().get(side)));
    }

    /** What the singular vectors say of the joint components. */
    Observations start() {
        Sides<Sample> samples = Sides.of(side -> observed(side, 0, joint));
        Sample variables = samples.get(problem.matrix().samples().other());
        SmallMatrix kept = variables.noise().plusIdentity(1).inverse();
        return new Observations(samples, variables.observations().times(kept).times(perEntry(joint)));
    }

    /** The joint components have a learned prior on the given sides, and a Gaussian one on the others. */
    Estimated denoise(Observations observations, Set<Side> learning) {
        Reweighable matrix = problem.matrix();
        int width = strengths.size();
        Sides<Sample> first =
                Sides.of(side -> asOwn(side, observations.samples().get(side)));
        Sides<Sample> rest = Sides.of(side -> asOwn(side, observed(side, joint, width)));
        // The design was regressed out under the weights, and the scores should be plainly orthogonal to it.
        Sides<Block> explained = Sides.of(side -> {
            Block signals = channels.get(side)
                    .asSignals(
                            first.get(side).observations().append(rest.get(side).observations()));
            Block design = matrix.design().get(side);
            return design.times(design.inner(signals));
        });
        boolean hasGaps = matrix.missingShare() > 0;
        Sides<UnevenSample> seen = Sides.of(side -> {
            Sample sample = centred(first.get(side), side, explained.get(side).slice(0, joint));
            return side == matrix.samples()
                            && hasGaps
                            && joint > 0
                            && svd.model().whitener().isNone()
                            && matrix.groups() == 1
                    ? OwnPrecision.of(sample, observations.design(), svd, matrix)
                    : new UnevenSample(sample);
        });
        Sides<Estimate> estimates = problem.onBothSides(side -> {
            Estimate others = shrunk(
                    side, centred(rest.get(side), side, explained.get(side).slice(joint, width)));
            return unweighted(
                    side,
                    joint == 0
                            ? others
                            : jointly(side, seen.get(side), learning.contains(side))
                                    .append(others));
        });
        // Without gaps to bias them, the plain means are what users expect to have been taken out.
        boolean filled = hasGaps
                && (svd.model().fit().rank() > 0
                        || matrix.design().get(matrix.samples()).width() > 1);
        return new Estimated(
                estimates,
                strengths.stream().mapToDouble(Strength::theta).toArray(),
                Sides.of(side -> filled
                        ? offsets(side, estimates.get(side), explained.get(side.other()))
                        : new double[channels.get(side).rows()]));
    }

    /** The posteriors of the joint components in a step. Room between groups is for single rows, and would blur what all of them say. */
    Estimate inStep(Side side, Sample seen, boolean learnsPrior) {
        Sample sample = channels.get(side).alone(seen);
        return new UnevenSample(seen).estimate(prior(sample, learnsPrior), sample);
    }

    /**
     * What state evolution expects a step to add to a component's cos2 at most. A side's odds grow with the other side's
     * cos2, so there is something to gain only where a prior has done better than shrinking.
     */
    double promise(Estimated start) {
        double most = 0;
        for (Side side : Side.values()) {
            double[] gains = svd.gains().get(side);
            Posteriors own = start.estimates().get(side).posteriors();
            Posteriors seen = Posteriors.uncorrelated(
                    own.means().rowsScaled(gains), own.variances().rowsScaled(Vectors.squares(gains)));
            for (int c = 0; c < joint && svd.model().neighbours(side).isNone(); c++) {
                Sides<Double> linear = strengths.get(c).cos2();
                double other = linear.get(side.other());
                most = Math.max(most, (seen.cos2(c) / linear.get(side) - 1) * other * (1 - other));
            }
        }
        return most;
    }

    /** Some singular vectors at the scale of their signals, which have a mean square of one. */
    private Sample observed(Side side, int from, int to) {
        Block vectors = triplets.vectors().get(side).slice(from, to);
        IntToDoubleFunction cos2 = c -> strengths.get(from + c).cos2().get(side);
        return new Sample(
                vectors.scaled(c -> Math.sqrt(vectors.length() / cos2.applyAsDouble(c))),
                SmallMatrix.diagonal(to - from, c -> Math.max(LEAST_NOISE, 1 / cos2.applyAsDouble(c) - 1)));
    }

    /** Samples are denoised as they are, since they share a prior with new ones. Variables are denoised as they were whitened. */
    private Sample asOwn(Side side, Sample whitened) {
        return side == problem.matrix().samples()
                ? new Sample(svd.model().neighbours(side).solve(whitened.observations()), whitened.noise())
                : whitened;
    }

    private Sample centred(Sample sample, Side side, Block explained) {
        return new Sample(sample.observations().minus(channels.get(side).asSeen(explained)), sample.noise());
    }

    private Estimate jointly(Side side, UnevenSample seen, boolean learnsPrior) {
        Sample sample = seen.through(channels.get(side));
        return seen.estimate(prior(sample, learnsPrior).withRoomBetween(), sample);
    }

    private Mixture prior(Sample sample, boolean isLearned) {
        return isLearned ? MixtureFitter.learn(List.of(sample)) : Mixture.standard(joint);
    }

    /** Under a Gaussian prior for each component. */
    private Estimate shrunk(Side side, Sample seen) {
        Sample sample = channels.get(side).alone(seen);
        Posteriors own = sample.byItself();
        Block kept = Block.of(
                sample.rows(),
                seen.noise().rows(),
                (i, c) -> 1 / (1 + own.variances().get(i, c)));
        Block means = Block.of(
                kept.length(),
                kept.width(),
                (i, c) -> kept.get(i, c) * own.means().get(i, c));
        Block variances = Block.of(kept.length(), kept.width(), (i, c) -> 1 - kept.get(i, c));
        return new Estimate(
                Posteriors.uncorrelated(means, variances), own, Collections.nCopies(kept.width(), Mixture.standard(1)));
    }

    private Estimate unweighted(Side side, Estimate estimate) {
        if (side == problem.matrix().samples()) {
            return estimate;
        }
        double[] sizes =
                Vectors.quotients(channels.get(side).gains(), svd.gains().get(side));
        return estimate.changed(own -> Posteriors.uncorrelated(
                svd.model().unwhiten(side, channels.get(side).asSeen(own.means())),
                own.variances().rowsScaled(Vectors.squares(sizes))));
    }

    /** The offsets, with the part of the signal that centring the other side's estimates took out. */
    private double[] offsets(Side side, Estimate estimate, Block centring) {
        int width = strengths.size();
        SmallMatrix weights = perEntry(width).times(SmallMatrix.of(width, 1, (c, only) -> centring.mean(c)));
        double[] offsets = estimate.posteriors().means().times(weights).vector(0);
        Block.add(1, svd.view().offsets().get(side), offsets);
        return offsets;
    }

    /** The noise that is left in each line of the whitened matrix, over the mean. */
    private double[] levels(Side side) {

        double entries = noise.variance() > 0 ? noise.freedom().get(side.other()) : 0;
        return Vectors.map(
                noise.profile(side),
                level -> (NoiseProfile.moderated(level, entries) + LEAST_LEVEL) / (1 + LEAST_LEVEL));
    }

    /**
     * Samples share one prior as they are. A variable's signal may grow with its noise, as when it is in other units, or
     * not at all. So its size in the whitened matrix is taken as a power of its gain, at which the moments match.
     */
    private double[] signalSizes(Side side, double[] levels) {
        double[] logs = Vectors.map(svd.gains().get(side), gain -> gain > 0 ? Math.log(gain) : 0);
        Sample seen = observed(side, 0, joint);
        double[] energies = new double[logs.length];
        for (int c = 0; c < joint; c++) {
            double variance = seen.noise().get(c, c);
            for (int j = 0; j < logs.length; j++) {
                energies[j] += (Math.pow(seen.observations().get(j, c), 2) - variance * levels[j]) / (1 + variance);
            }
        }
        double wanted = joint == 0 ? 0 : Block.dot(energies, logs) / Vectors.total(energies);
        double power = 0;
        for (double step = 0.5; step > 1e-5 && joint > 0; step /= 2) {
            double[] squares = powers(logs, 2 * power);
            power += Block.dot(squares, logs) / Vectors.total(squares) < wanted ? step : -step;
        }
        return Vectors.normalised(powers(logs, power));
    }

    private static double[] powers(double[] logs, double power) {
        return Vectors.map(logs, log -> Math.exp(power * log));
    }
}

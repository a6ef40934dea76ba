package org.oamp.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oamp.data.Reweighable;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.iterate.Iteration;
import org.oamp.solver.iterate.WhiteSteps.Observations;
import org.oamp.solver.noise.Neighbours;
import org.oamp.solver.noise.NoiseModel;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Mixture;
import org.oamp.solver.prior.MixtureFitter;
import org.oamp.solver.prior.Posteriors;
import org.oamp.solver.prior.RowChannel;
import org.oamp.solver.prior.RowPrior;
import org.oamp.solver.prior.Sample;
import org.oamp.solver.prior.UnevenSample;
import org.oamp.solver.rank.NoiseProfile;
import org.oamp.solver.rank.Strength;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Chance;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * The leading triplets of a matrix in white noise, read as observations of its components, and what a prior makes of those.
 * The first few that stand out share a learned prior. The rest are only shrunk.
 */
final class Components {
    /** A line with no residual is still given this share of the mean noise. */
    private static final double LEAST_LEVEL = 0.1;

    private final Problem problem;
    private final TruncatedSvd svd;
    private final Triplets triplets;
    private final NoiseProfile noise;
    private final List<Strength> strengths;
    private final int joint;
    private final Sides<RowChannel> channels;
    private final Sides<Estimate> rest;

    /** The components, with the weights taken off. The model has the offsets that go with them. */
    @SuppressWarnings("ArrayRecordComponent")
    record Estimated(Sides<Estimate> estimates, double[] thetas, NoiseModel model) {}

    Components(Problem problem, TruncatedSvd svd, int width) {
        this.problem = problem;
        this.svd = svd;
        triplets = svd.triplets().first(width);
        noise = svd.noise();
        strengths = Vectors.each(triplets.count(), c -> c < svd.count() ? svd.strength(c) : undetected(c));
        joint = svd.isNoiseless() ? 0 : Math.min(svd.count(), MixtureFitter.MOST_COMPONENTS);
        // Samples share one prior as they are, and variables as they were whitened, but for their gaps.
        Side samples = problem.matrix().samples();
        Sides<double[]> gains = Sides.of(side -> (side == samples ? svd.gains() : problem.gains()).get(side));
        channels = Sides.of(side -> new RowChannel(gains.get(side), levels(side)));
        rest = channels.with(
                        Sides.of(side -> centred(side, observed(side, joint, strengths.size()))), RowChannel::alone)
                .map(own -> Estimate.shrunk(own.byItself()));
    }

    /** How many of the first components share a prior. */
    int joint() {
        return joint;
    }

    /** The sides on which PCA leaves some joint component an error that is worth a prior. */
    Set<Side> sidesThatCanGain() {
        Predicate<Side> canGain = side ->
                strengths.stream().limit(joint).anyMatch(own -> own.cos2().get(side) < 1 - Iteration.HARMLESS);
        return Stream.of(Side.values()).filter(canGain).collect(Collectors.toSet());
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
        Sides<Block> fit = svd.fit(Math.min(rank, svd.count())).factors();
        double[] energies =
                Vectors.of(fit.u().width(), c -> fit.u().meanSquare(c) * fit.v().meanSquare(c));
        return Arrays.stream(energies).limit(joint).sum() / Vectors.total(energies);
    }

    /** The share of each component's accuracy that can be claimed. One that does not stand out has that of noise at the edge. */
    Sides<double[]> credits() {
        return Sides.of(side -> Vectors.of(strengths.size(), c -> {
            double asNoise = Strength.inBulk(triplets.values()[c], noise).cos2().get(side);
            return c < svd.count() ? 1 : asNoise / strengths.get(c).cos2().get(side);
        }));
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
        boolean hasGaps = matrix.missingShare() > 0;
        boolean regresses = hasGaps && joint > 0 && svd.model().whitener().isNone() && matrix.groups() == 1;
        Sides<UnevenSample> seen = Sides.of(side -> {
            Sample sample = centred(side, observations.samples().get(side));
            boolean isOwn = regresses && side == matrix.samples();
            return isOwn ? OwnPrecision.of(sample, observations.design(), svd, matrix) : new UnevenSample(sample);
        });
        Sides<Sample> joined = seen.with(channels, UnevenSample::through);
        Sides<Mixture> priors = Sides.atOnce(side -> prior(side, joined.get(side), learning.contains(side)));
        Sides<Estimate> estimates = Sides.of(side -> {
            Supplier<Estimate> shared = () -> seen.get(side).estimate(priors.get(side), joined.get(side));
            return unweighted(side, joint == 0 ? rest.get(side) : shared.get().append(rest.get(side)));
        });
        // Without gaps to bias them, the plain means are what users expect to have been taken out.
        Block design = matrix.design().get(matrix.samples());
        boolean isFitted = svd.model().fit().rank() > 0 || design.width() > 1;
        Sides<double[]> used = Sides.of(side -> hasGaps && isFitted
                ? offsets(side, estimates.get(side), observations.samples().get(side.other()))
                : new double[svd.gains().get(side).length]);
        return new Estimated(
                estimates, Vectors.of(strengths, Strength::theta), svd.model().withOffsets(used));
    }

    /** The posteriors of the joint components in a step. The broad cluster is left out: it serves single rows, and would blur the rest. */
    Estimate inStep(Side side, Sample seen, Optional<RowPrior> prior) {
        Sample sample = channels.get(side).alone(seen);
        return new UnevenSample(seen).estimate(prior.orElseGet(() -> MixtureFitter.learn(List.of(sample), 0)), sample);
    }

    /**
     * What state evolution expects a step to add to a component's cos2 at most. A side's odds grow with the other side's
     * cos2, so there is something to gain only where a prior has done better than shrinking.
     */
    double promise(Estimated start) {
        double most = 0;
        for (Side side : Side.values()) {
            double[] weights = Vectors.squares(svd.gains().get(side));
            Posteriors own = start.estimates().get(side).posteriors();
            for (int c = 0; c < joint && svd.model().neighbours(side).isNone(); c++) {
                Sides<Double> linear = strengths.get(c).cos2();
                double other = linear.get(side.other());
                double explained = own.means().squaresUnder(weights, c);
                double cos2 = explained
                        / (explained + Block.dot(weights, own.variances().vector(c)));
                most = Math.max(most, (cos2 / linear.get(side) - 1) * other * (1 - other));
            }
        }
        return most;
    }

    /**
     * With no bulk the rank test has next to no power, so such a component is left as PCA has it. Otherwise it is read as one at the
     * edge. Real ones are often signal, though, and new samples then keep as much of it as its eigenvalue exceeds the mean of the
     * later ones (Yata and Aoshima 2012), which the variables' vector has to allow for.
     */
    private Strength undetected(int component) {
        double value = triplets.values()[component];
        if (!svd.hasBulk()) {
            return new Strength(value, new Sides<>(1.0, 1.0));
        }
        Side samples = problem.matrix().samples();
        double earlier = Vectors.total(component + 1, c -> triplets.values()[c] * triplets.values()[c]);
        double later = (Vectors.total(svd.whole().energies().v()) - earlier)
                / Math.max(1, svd.whole().freedom().get(samples) - component - 1);
        Strength atEdge = svd.strength(component);
        Sides<Double> cos2 = atEdge.cos2().ledBy(samples);
        double kept = cos2.u() * Math.pow((value - Math.min(value, later / value)) / atEdge.theta(), 2);
        Sides<Double> asSignal = new Sides<>(cos2.u(), Math.max(cos2.v(), Math.min(1, kept)));
        return atEdge.theta() == 0 ? atEdge : new Strength(atEdge.theta(), asSignal.ledBy(samples));
    }

    /** Some singular vectors at the scale of their signals, which have a mean square of one. */
    private Sample observed(Side side, int from, int to) {
        Block vectors = triplets.vectors().get(side).slice(from, to);
        IntToDoubleFunction cos2 = c -> strengths.get(from + c).cos2().get(side);
        return new Sample(
                vectors.scaled(c -> Math.sqrt(vectors.length() / cos2.applyAsDouble(c))),
                SmallMatrix.diagonal(to - from, c -> Math.max(Strength.LEAST_ERROR, 1 / cos2.applyAsDouble(c) - 1)));
    }

    /** Samples are denoised as they are, since they share a prior with new ones. Variables are denoised as they were whitened. */
    private Block signals(Side side, Sample whitened) {
        Neighbours undone = side == problem.matrix().samples() ? svd.model().neighbours(side) : Neighbours.NONE;
        return channels.get(side).asSignals(undone.solve(whitened.observations()));
    }

    /** The design was regressed out under the weights, and the scores should be plainly orthogonal to it. */
    private Sample centred(Side side, Sample whitened) {
        Block plain =
                signals(side, whitened).orthogonalTo(problem.matrix().design().get(side));
        return new Sample(channels.get(side).asSeen(plain), whitened.noise());
    }

    private Mixture prior(Side side, Sample sample, boolean isLearned) {
        // Scores are plotted, and clusters that are in doubt would tear a continuum into groups.
        double margin = side == problem.matrix().samples() ? Chance.SURE : 0;
        return isLearned && joint > 0
                ? MixtureFitter.learn(List.of(sample), margin).withBroadCluster()
                : Mixture.standard(joint);
    }

    private Estimate unweighted(Side side, Estimate estimate) {
        if (side == problem.matrix().samples()) {
            return estimate;
        }
        double[] squares = Vectors.squares(
                Vectors.quotients(channels.get(side).gains(), svd.gains().get(side)));
        UnaryOperator<Block> back =
                means -> svd.model().unwhiten(side, channels.get(side).asSeen(means));
        return estimate.changed(own ->
                Posteriors.uncorrelated(back.apply(own.means()), own.variances().rowsScaled(squares)));
    }

    /** The offsets, with the part of the signal that centring the other side's estimates took out. */
    private double[] offsets(Side side, Estimate estimate, Sample crossing) {
        int width = strengths.size();
        Block seen =
                signals(side.other(), crossing).append(signals(side.other(), observed(side.other(), joint, width)));
        boolean isCentred = problem.matrix().design().get(side.other()).width() > 0;
        SmallMatrix weights =
                perEntry(width).times(SmallMatrix.of(width, 1, (c, only) -> isCentred ? seen.mean(c) : 0));
        double[] offsets = estimate.means().times(weights).vector(0);
        Block.add(1, svd.view().offsets().get(side), offsets);
        return offsets;
    }

    /** The noise that is left in each line of the whitened matrix, over the mean. */
    private double[] levels(Side side) {
        double entries = noise.variance() > 0 ? noise.freedom().get(side.other()) : 0;
        double[] levels = Vectors.map(noise.profile(side), level -> NoiseProfile.moderated(level, entries));
        return Vectors.map(levels, level -> (level + LEAST_LEVEL) / (1 + LEAST_LEVEL));
    }
}

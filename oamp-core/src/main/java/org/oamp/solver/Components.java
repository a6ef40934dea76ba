package org.oamp.solver;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.oamp.data.Reweighable;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.solver.iterate.Observations;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Hedge;
import org.oamp.solver.prior.Mixture;
import org.oamp.solver.prior.MixtureFitter;
import org.oamp.solver.prior.Posteriors;
import org.oamp.solver.prior.RowChannel;
import org.oamp.solver.prior.Sample;
import org.oamp.solver.prior.UnevenSample;
import org.oamp.solver.rank.Gains;
import org.oamp.solver.rank.Residual;
import org.oamp.solver.rank.Strength;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.shared.Neighbours;
import org.oamp.solver.shared.Whitened;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.solver.whiten.LoadedNoise;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * The leading triplets of a matrix in white noise, read as observations of its components, and what a prior makes of those.
 * The first few that stand out share a learned prior. The rest are only shrunk.
 */
final class Components {
    /** The mean noise counts as this many entries beside a line's own. */
    private static final double PRIOR_ENTRIES = 10;

    /** A line with no residual is still given this share of the mean noise. */
    private static final double LEAST_LEVEL = 0.1;

    /** Less noise than this is lost in the rounding of a cluster's variances. */
    private static final double LEAST_NOISE = 1e-12;

    private final Problem problem;
    private final TruncatedSvd svd;
    private final Sides<Neighbours> neighbours;
    private final boolean isDiagonal;
    private final Triplets triplets;
    private final Residual noise;
    private final List<Strength> strengths;
    private final int joint;

    private final Sides<RowChannel> channels;
    private final Sides<Hedge> hedges;

    /**
     * The components, with the weights taken off.
     *
     * @param offsets those that go with these estimates
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Estimated(Sides<Estimate> estimates, double[] thetas, Sides<double[]> offsets) {}

    Components(Problem problem, Whitened whitened, int width) {
        this.problem = problem;
        svd = whitened.svd();
        neighbours = whitened.sharing().neighbours();
        isDiagonal = whitened.sharing().isDiagonal();
        triplets = svd.triplets().first(width);
        noise = svd.beyond(Math.min(width, svd.count()));
        strengths = IntStream.range(0, width)
                .mapToObj(c -> c < svd.count()
                        ? svd.strength(c, triplets.values()[c], noise)
                        : Strength.inBulk(triplets.values()[c], noise))
                .toList();
        joint = svd.isNoiseless() ? 0 : Math.min(Math.min(width, svd.count()), MixtureFitter.MOST_COMPONENTS);
        double[] loaded = LoadedNoise.ratios(isDiagonal ? svd : svd.counting(0), problem.matrix());
        channels = Sides.of(side -> {
            double[] levels = side == problem.matrix().samples()
                    ? new Block(loaded.length, levels(side)).rowsScaled(loaded).vector(0)
                    : levels(side);
            return new RowChannel(
                    side == problem.matrix().samples() ? svd.gains().get(side) : signalSizes(side, levels), levels);
        });
        hedges = Sides.of(this::hedge);
    }

    /** How many of the first components share a prior. */
    int joint() {
        return joint;
    }

    Residual noise() {
        return noise;
    }

    List<Strength> strengths() {
        return strengths;
    }

    Sides<RowChannel> channels() {
        return channels;
    }

    /** The strengths over the root of the number of entries. */
    SmallMatrix perEntry(List<Strength> own) {

        return SmallMatrix.diagonal(own.size(), c -> own.get(c).theta() / rootOfSize());
    }

    private double rootOfSize() {
        return Math.sqrt((double) svd.operator().rows() * svd.operator().columns());
    }

    /** What the singular vectors say of the joint components. */
    Observations start() {
        List<Strength> own = strengths.subList(0, joint);
        Sides<Sample> samples =
                Sides.of(side -> observed(triplets.first(joint).vectors().get(side), own, side, 1));
        Sample variables = samples.get(problem.matrix().samples().other());
        return new Observations(
                samples,
                variables
                        .observations()
                        .times(variables.noise().plusIdentity(1).inverse())
                        .times(perEntry(own)),
                perEntry(own));
    }

    /** Singular vectors at the scale of their signals, which have a mean square of one over this share of their lines. */
    static Sample observed(Block vectors, List<Strength> strengths, Side side, double share) {
        return new Sample(
                vectors.scaled(c -> Math.sqrt(
                        share * vectors.length() / strengths.get(c).cos2().get(side))),
                SmallMatrix.diagonal(
                        vectors.width(),
                        c -> Math.max(LEAST_NOISE, 1 / strengths.get(c).cos2().get(side) - 1)));
    }

    Estimated denoise(Observations observations) {
        Reweighable matrix = problem.matrix();
        Sides<Sample> first =
                Sides.of(side -> asOwn(side, observations.samples().get(side)));
        Sides<Sample> rest = Sides.of(side -> asOwn(
                side,
                observed(
                        triplets.vectors().get(side).slice(joint, strengths.size()),
                        strengths.subList(joint, strengths.size()),
                        side,
                        1)));
        // The design was regressed out under the weights, and the scores should be plainly orthogonal to it.
        Sides<Block> explained = matrix.design()
                .with(
                        Sides.of(side -> channels.get(side)
                                .asSignals(first.get(side)
                                        .observations()
                                        .append(rest.get(side).observations()))),
                        (design, signals) -> design.times(design.inner(signals)));
        Sides<Block> means = explained.map(own -> Block.of(1, own.width(), (only, c) -> own.mean(c)));
        Sides<UnevenSample> seen = Sides.of(side -> {
            Sample sample = centred(first.get(side), side, explained.get(side).slice(0, joint));
            return side == matrix.samples()
                            && matrix.missingShare() > 0
                            && joint > 0
                            && isDiagonal
                            && matrix.groups() == 1
                    ? OwnPrecision.of(sample, observations.design(), svd, matrix)
                    : new UnevenSample(sample);
        });
        Sides<Estimate> estimates = problem.onBothSides(side -> unweighted(
                side,
                jointly(side, seen.get(side))
                        .append(shrunk(
                                side,
                                centred(
                                        rest.get(side),
                                        side,
                                        explained.get(side).slice(joint, strengths.size()))))));
        // Without gaps to bias them, the plain means are what users expect to have been taken out.
        boolean filled = matrix.missingShare() > 0
                && (svd.treatment().fit().rank() > 0
                        || matrix.design().get(matrix.samples()).width() > 1);
        SmallMatrix perEntry =
                SmallMatrix.blockDiagonal(observations.thetas(), perEntry(strengths.subList(joint, strengths.size())));
        double[] thetas = IntStream.range(0, perEntry.rows())
                .mapToDouble(c -> perEntry.get(c, c) * rootOfSize())
                .toArray();
        return new Estimated(
                estimates,
                thetas,
                Sides.of(side -> filled
                        ? offsets(
                                side,
                                estimates.get(side),
                                means.get(side.other()).times(perEntry))
                        : new double[channels.get(side).rows()]));
    }

    /** Samples are denoised as they are, since they share a prior with new ones. Variables are denoised as they were whitened. */
    private Sample asOwn(Side side, Sample whitened) {
        return side == problem.matrix().samples()
                ? new Sample(neighbours.get(side).solve(whitened.observations()), whitened.noise())
                : whitened;
    }

    private Sample centred(Sample sample, Side side, Block explained) {
        return new Sample(sample.observations().minus(channels.get(side).asSeen(explained)), sample.noise());
    }

    /** The posteriors of the joint components on one side. */
    Estimate jointly(Side side, UnevenSample seen) {
        return joint == 0
                ? Estimate.shrunk(seen.through(channels.get(side)).observations(), c -> 1)
                : hedges.get(side).estimate(problem.sides().get(side).prior(), seen, channels.get(side));
    }

    /** What neighbours cannot predict of a call or a count is a few whole units, which whitening lifts. */
    private Hedge hedge(Side side) {
        Reweighable matrix = problem.matrix();
        double[] peakedness = svd.peakedness(matrix, side);
        if (matrix.isCounted()) {
            neighbours.get(side).innovations().forEach(own -> peakedness[own.line()] *= own.scale() * own.scale());
        }
        return Hedge.of(peakedness, channels.get(side.other()).rows());
    }

    /** Under a Gaussian prior for each component. With no noise, the singular vectors stand as they are. */
    private Estimate shrunk(Side side, Sample seen) {
        Sample sample = channels.get(side).samples(seen, 0).get(0);
        boolean noiseless = svd.isNoiseless();
        Block kept = Block.of(
                sample.rows(),
                seen.noise().rows(),
                (i, c) -> noiseless ? 1 : 1 / (1 + seen.noise().get(c, c) * sample.levels()[i]));
        return new Estimate(
                Posteriors.uncorrelated(
                        Block.of(
                                kept.length(),
                                kept.width(),
                                (i, c) -> kept.get(i, c) * sample.observations().get(i, c)),
                        Block.of(kept.length(), kept.width(), (i, c) -> 1 - kept.get(i, c))),
                Collections.nCopies(kept.width(), Mixture.standard(1)));
    }

    private Estimate unweighted(Side side, Estimate estimate) {
        if (side == problem.matrix().samples()) {
            return estimate;
        }
        double[] gains = svd.gains().get(side);
        double[] sizes = new Block(gains.length, channels.get(side).gains())
                .rowsDivided(gains)
                .vector(0);
        Posteriors own = estimate.posteriors();
        return new Estimate(
                Posteriors.uncorrelated(
                        neighbours
                                .get(side)
                                .solve(channels.get(side).asSeen(own.means()))
                                .rowsDivided(gains),
                        own.variances().rowsScaled(sizes).rowsScaled(sizes)),
                estimate.priors());
    }

    /** The offsets, with the part of the signal that centring the other side's estimates took out. */
    private double[] offsets(Side side, Estimate estimate, Block crossingMeans) {
        SmallMatrix weights = SmallMatrix.of(strengths.size(), 1, (c, only) -> crossingMeans.get(0, c));
        double[] before = svd.view().offsets().get(side);
        return estimate.posteriors()
                .means()
                .times(weights)
                .plus(new Block(before.length, before))
                .vector(0);
    }

    /** The noise that is left in each line of the whitened matrix, over the mean. */
    private double[] levels(Side side) {
        double entries = noise.variance() > 0 ? noise.freedom().get(side.other()) : 0;
        return Arrays.stream(noise.profile(side))
                .map(level -> ((level * entries + PRIOR_ENTRIES) / (entries + PRIOR_ENTRIES) + LEAST_LEVEL)
                        / (1 + LEAST_LEVEL))
                .toArray();
    }

    /**
     * Samples share one prior as they are. A variable's signal may grow with its noise, as when it is in other units, or
     * not at all. So its size in the whitened matrix is taken as a power of its gain, at which the moments match.
     */
    private double[] signalSizes(Side side, double[] levels) {
        double[] logs = Arrays.stream(svd.gains().get(side))
                .map(gain -> gain > 0 ? Math.log(gain) : 0)
                .toArray();
        Sample seen = observed(triplets.first(joint).vectors().get(side), strengths, side, 1);
        double[] energies = new double[logs.length];
        for (int c = 0; c < joint; c++) {
            double variance = seen.noise().get(c, c);
            for (int j = 0; j < logs.length; j++) {
                energies[j] += (Math.pow(seen.observations().get(j, c), 2) - variance * levels[j]) / (1 + variance);
            }
        }
        double wanted = joint == 0
                ? 0
                : Block.dot(energies, logs) / Arrays.stream(energies).sum();
        double power = 0;
        for (double step = 0.5; step > 1e-5 && joint > 0; step /= 2) {
            double[] squares = powers(logs, 2 * power);
            power += Block.dot(squares, logs) / Arrays.stream(squares).sum() < wanted ? step : -step;
        }
        return Gains.atUnitMeanSquare(powers(logs, power));
    }

    private static double[] powers(double[] logs, double power) {
        return Arrays.stream(logs).map(log -> Math.exp(power * log)).toArray();
    }
}

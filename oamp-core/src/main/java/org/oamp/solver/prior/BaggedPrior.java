package org.oamp.solver.prior;

import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Denoises many components at once. The first few get the average of several mixtures, each fitted to a sample of the rows,
 * which follows groups and trajectories alike without tearing either. The rest are only shrunk.
 */
public final class BaggedPrior {
    private static final Logger LOG = LoggerFactory.getLogger(BaggedPrior.class);

    /** Later components seldom hold more than a Gaussian does, and a cluster's parameters grow with the square. */
    private static final int JOINT = 10;

    private static final int BAGS = 6;
    /** The rest are fitted only if these pay. */
    private static final int JUDGED_BAGS = 2;

    private static final int ROWS_PER_BAG = 1_000;
    private static final double SHARE_PER_BAG = 0.7;
    private static final int ROWS_JUDGED = 2_000;

    /** Mixtures must cut the error by this share, on rows that they have not seen. A smaller gain may be chance. */
    private static final double LEAST_GAIN = 0.06;

    /** Less noise than this leaves nothing to gain. */
    private static final double LEAST_NOISE = 1e-10;

    /** In units of each component's noise. */
    private final Block seen;

    private final double[] noises;
    private final Workers workers;
    private final List<Subset> samples = new ArrayList<>();
    private final List<SplittableRandom> streams;
    private final List<Bag> bags = new ArrayList<>();

    private BaggedPrior(Block seen, double[] noises, long seed, Workers workers) {
        this.seen = seen;
        this.noises = noises;
        this.workers = workers;
        SplittableRandom random = new SplittableRandom(seed);
        streams = Stream.generate(random::split).limit(BAGS).toList();
        double share = Math.min(SHARE_PER_BAG, (double) ROWS_PER_BAG / noises.length);
        streams.forEach(stream -> samples.add(Subset.where(noises.length, row -> stream.nextDouble() < share)));
        fitUpTo(JUDGED_BAGS);
    }

    /** Whether so many rows can pay for a mixture. */
    public static boolean canLearn(int rows) {
        return Bag.isAffordable(rows);
    }

    /**
     * The signals behind some noisy vectors.
     *
     * @param byComponent the variance of each vector's noise, in a usual row
     * @param byRow the factor on that in each row
     * @param alike whether the rows share one prior, as samples do. A variable that is noisier often has a larger signal too
     */
    public static Estimate denoise(
            Block vectors, double[] byComponent, double[] byRow, boolean alike, long seed, Workers workers) {
        Estimate shrunk = gaussian(vectors, byComponent, byRow, alike);
        int joint = Math.min(JOINT, vectors.width());
        if (!canLearn(vectors.length()) || joint == 0 || byComponent[0] < LEAST_NOISE) {
            return shrunk;
        }
        IntToDoubleFunction unit = c -> Math.sqrt(byComponent[c]);
        BaggedPrior bagged =
                new BaggedPrior(vectors.slice(0, joint).scaled(c -> 1 / unit.applyAsDouble(c)), byRow, seed, workers);
        double gain = bagged.gainOver(
                shrunk.slice(0, joint).scaled(c -> 1 / unit.applyAsDouble(c)).posteriors());
        LOG.debug("Mixtures gain {} on {} rows", gain, vectors.length());
        return gain > LEAST_GAIN ? bagged.estimate().scaled(unit).append(shrunk.slice(joint, vectors.width())) : shrunk;
    }

    private static Estimate gaussian(Block vectors, double[] byComponent, double[] byRow, boolean alike) {
        Block means = Block.zero(vectors.length(), vectors.width());
        Block variances = Block.zero(vectors.length(), vectors.width());
        List<RowPrior> priors = new ArrayList<>();
        for (int c = 0; c < vectors.width(); c++) {
            SignalVariance signal = SignalVariance.fit(vectors.vector(c), byComponent[c], byRow, !alike);
            signal.shrink(vectors.vector(c), byComponent[c], byRow, means.vector(c), variances.vector(c));
            priors.add(Mixture.standard(1).scaled(only -> Math.sqrt(signal.at(1))));
        }
        return new Estimate(Posteriors.uncorrelated(means, variances), priors);
    }

    /** The share of another estimate's error that the bags remove, by Stein's unbiased estimate on rows outside them. */
    private double gainOver(Posteriors other) {
        RandomGenerator random = new SplittableRandom(0);
        Subset judged = Subset.where(
                noises.length,
                row -> random.nextInt(noises.length) < ROWS_JUDGED
                        && samples.stream().limit(JUDGED_BAGS).anyMatch(sample -> sample.indexOf(row) < 0));
        Posteriors own = posteriors(judged, true);
        double[] noise = judged.gather(new Block(noises.length, noises)).vector(0);
        Block rows = judged.gather(seen);
        double theirs = risk(judged.gather(other.means()).minus(rows), judged.gather(other.variances()), noise);
        return theirs > 0 ? 1 - risk(own.means().minus(rows), own.variances(), noise) / theirs : 0;
    }

    /** A posterior mean's divergence is its variance over the noise's. Each row counts in units of its own noise. */
    private static double risk(Block moves, Block variances, double[] noises) {
        double sum = 0;
        for (int c = 0; c < moves.width(); c++) {
            for (int i = 0; i < noises.length; i++) {
                sum += (moves.get(i, c) * moves.get(i, c) + 2 * variances.get(i, c)) / noises[i] - 1;
            }
        }
        return sum;
    }

    private void fitUpTo(int count) {
        int first = bags.size();
        bags.addAll(workers.map(count - first, next -> {
            Subset sample = samples.get(first + next);
            return Bag.fit(
                    sample.gather(seen).toRows(),
                    sample.gather(new Block(noises.length, noises)).vector(0),
                    streams.get(first + next));
        }));
    }

    private Estimate estimate() {
        fitUpTo(BAGS);
        List<Cluster> clusters = bags.stream()
                .flatMap(Bag::clusters)
                .map(cluster -> new Cluster(cluster.weight() / BAGS, cluster.mean(), cluster.covariance()))
                .toList();
        return new Estimate(posteriors(Subset.whole(noises.length), false), List.of(new Mixture(clusters)));
    }

    /** The bags' disagreement counts in a row's variance, but not in the divergence by which they are judged. */
    private Posteriors posteriors(Subset rows, boolean judging) {
        int width = seen.width();
        Block means = Block.zero(rows.size(), width);
        Block variances = Block.zero(rows.size(), width);
        workers.overRanges(rows.size(), (from, to) -> {
            List<Bag.Reader> readers =
                    bags.stream().map(bag -> bag.new Reader()).toList();
            for (int i = from; i < to; i++) {
                denoise(rows.get(i), readers, judging, means, variances, i);
            }
            return to;
        });
        return Posteriors.uncorrelated(means, variances);
    }

    private void denoise(int row, List<Bag.Reader> readers, boolean judging, Block means, Block variances, int at) {
        int width = seen.width();
        double[] values = new double[width];
        for (int c = 0; c < width; c++) {
            values[c] = seen.get(row, c);
        }
        int heard = 0;
        for (int b = 0; b < readers.size(); b++) {
            if (!judging || samples.get(b).indexOf(row) < 0) {
                double[] moves = new double[width];
                double[] squares = new double[width];
                readers.get(b).addMoments(values, noises[row], moves, squares);
                heard++;
                for (int c = 0; c < width; c++) {
                    means.vector(c)[at] += moves[c];
                    variances.vector(c)[at] += squares[c] - (judging ? moves[c] * moves[c] : 0);
                }
            }
        }
        for (int c = 0; c < width; c++) {
            double move = means.get(at, c) / heard;
            means.vector(c)[at] = values[c] + move;
            variances.vector(c)[at] = Math.max(0, variances.get(at, c) / heard - (judging ? 0 : move * move));
        }
    }
}

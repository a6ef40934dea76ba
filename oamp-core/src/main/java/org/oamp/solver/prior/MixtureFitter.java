package org.oamp.solver.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Softmax;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.prior.Mixture.Cluster;

/**
 * Learns the prior of some noisy rows, as an ensemble of Gaussian mixtures. One member is a mixture of scales, for sparse
 * signals. The others have more and more clusters, each made by splitting the last one's widest. The members are weighted by
 * how well they predict rows that are left out (stacking: Smyth and Wolpert 1999).
 *
 * <p>No start is random and no member is chosen outright, so a small change in the rows makes a small change in the prior.
 */
public final class MixtureFitter {
    /** A cluster in more dimensions has more parameters than most matrices can pay for. */
    public static final int MOST_COMPONENTS = 10;

    /** Each member has about half as many clusters again as the last. */
    private static final int[] SIZES = {2, 3, 4, 6, 9, 14};

    /** The variances of the scale mixture, in half decades about the rows' own. */
    private static final double[] SCALES = {0.01, 0.1, 0.3, 1, 3, 10, 30, 100};

    /** A mean is then known to about a quarter of the cluster's spread. */
    private static final int ROWS_PER_CLUSTER = 15;

    /** These give the largest member 150 rows for each cluster, past which its error hardly falls. */
    private static final int MOST_ROWS = 2_000;

    /** Expectation-maximisation is slowest in few dimensions, where it costs least. So a member may take this many steps over its clusters and dimensions. */
    private static final int EFFORT = 240;

    private static final int FEWEST_STEPS = 6;

    private static final int WEIGHING_STEPS = 40;

    /** Taken from every member's weight, so that those which add nothing cost nothing. */
    private static final double LEAST_WEIGHT = 0.02;

    /** The prior, and the log-likelihood of all the rows had each been left out. */
    record Fitted(Mixture mixture, double logLikelihood) {}

    private final Deconvolution data;
    private final List<List<Ellipsoid>> members = new ArrayList<>();
    private final List<double[]> likelihoods = new ArrayList<>();

    private MixtureFitter(Deconvolution data, int mostClusters) {
        this.data = data;
        double[][] shares = {Vectors.ones(data.size())};
        List<Ellipsoid> clusters = data.clusters(shares, true);
        add(clusters);
        if (!canLearn(data.size())) {
            return;
        }
        addScales(clusters.get(0));
        for (int size : SIZES) {
            if (size > Math.min(mostClusters, data.size() / ROWS_PER_CLUSTER) || hasStalled()) {
                break;
            }
            shares = split(shares, size);
            for (int step = 0;
                    step < Math.max(FEWEST_STEPS, EFFORT / size / data.rows().width());
                    step++) {
                clusters = data.clusters(shares, true);
                shares = Ellipsoid.shares(clusters, data.rows(), data.levels());
            }
            add(clusters);
        }
    }

    /** Whether so many rows can pay for more than one cluster. */
    public static boolean canLearn(int rows) {
        return rows >= 3 * ROWS_PER_CLUSTER;
    }

    /** Whether they can pay for the most clusters, in each of so many dimensions. */
    public static boolean canLearnAll(int rows, int width) {
        return rows >= SIZES[SIZES.length - 1] * ROWS_PER_CLUSTER * width;
    }

    /** Clusters must beat a single peak by a margin of so many standard errors. */
    public static Mixture learn(List<Sample> samples, double margin) {
        return fit(samples, Integer.MAX_VALUE, margin).mixture;
    }

    /** Samples with different noise are fitted as if it differed only in size. Their posteriors are exact all the same. */
    static Fitted fit(List<Sample> samples, int mostClusters, double margin) {
        int rows = samples.stream().mapToInt(Sample::rows).sum();
        int width = samples.get(0).noise().rows();
        SmallMatrix usual =
                SmallMatrix.sum(samples, own -> own.noise().inverse().times((double) own.rows() / rows));
        Stream<Block> sizes =
                samples.stream().map(own -> Block.of(own.levels()).scaled(only -> usual.dot(own.noise()) / width));
        Block levels = sizes.reduce(Block::above).orElseThrow();
        SmallMatrix noise = usual.inverse();
        SmallMatrix whitener = noise.whitener();
        Block seen =
                samples.stream().map(Sample::observations).reduce(Block::above).orElseThrow();
        // Evenly spaced rows could fall in step with a period in the data.
        RandomGenerator random = new SplittableRandom(0);
        Subset used = Subset.where(rows, row -> random.nextInt(rows) < MOST_ROWS);
        Block whitened = used.gather(seen).times(whitener.transpose());
        Deconvolution data = Deconvolution.of(whitened, used.gather(levels).vector(0));
        Fitted round = new MixtureFitter(data, mostClusters).stacked(margin);
        double logVolume = Vectors.total(width, a -> Math.log(whitener.get(a, a)));
        double perRow = round.logLikelihood / used.size() + logVolume - width * Math.log(2 * Math.PI) / 2;
        return new Fitted(round.mixture.combined(whitener.times(noise), 0), rows * perRow);
    }

    private void add(List<Ellipsoid> member) {
        members.add(member);
        likelihoods.add(data.leftOutLikelihoods(member));
    }

    /** Its rows are charged as much for their part in its fit as under the single Gaussian, whose shape it has. */
    private void addScales(Ellipsoid whole) {
        List<Ellipsoid> scales = Vectors.each(SCALES.length, s -> whole.resized(1, SCALES[s]));
        double[][] logs = Ellipsoid.logDensities(scales, data.rows(), data.levels());
        double[] weights = bestWeights(logs);
        double fitted = Vectors.mean(Ellipsoid.logDensities(List.of(whole), data.rows(), data.levels())[0]);
        double optimism = fitted - Vectors.mean(likelihoods.get(0)) + 2.0 / data.size();
        int[] used = Vectors.where(SCALES.length, s -> weights[s] * data.size() > LEAST_WEIGHT);
        members.add(Vectors.each(used.length, s -> whole.resized(weights[used[s]], SCALES[used[s]])));
        likelihoods.add(Vectors.map(mixed(logs, weights), log -> log - optimism));
    }

    /** Whether each of the last two members, which must be past three clusters, predicts worse than the one before it. */
    private boolean hasStalled() {
        int last = members.size() - 1;
        double[] means = Vectors.of(likelihoods, Vectors::mean);
        return last > 3 && means[last] < means[last - 1] && means[last - 1] < means[last - 2];
    }

    /** Cuts the clusters that hold the most variance across their longest axes, until there are so many. */
    private double[][] split(double[][] shares, int size) {
        List<Ellipsoid> own = data.clusters(shares, false);
        int[] widest = Vectors.ranked(
                shares.length, c -> own.get(c).weight() * own.get(c).variances()[0]);
        double[][] more = Arrays.copyOf(shares, size);
        for (int added = shares.length; added < size; added++) {
            int parent = widest[added - shares.length];
            double[] along = own.get(parent).alongLongest(data.rows());
            more[added] = new double[along.length];
            for (int i = 0; i < along.length; i++) {
                more[added][i] = along[i] > 0 ? more[parent][i] : 0;
                more[parent][i] -= more[added][i];
            }
        }
        return more;
    }

    private Fitted stacked(double margin) {
        double[][] logs = likelihoods.toArray(double[][]::new);
        double[] best = bestWeights(logs);
        // A sparse signal shows in a few rows, so any gain counts for the scales.
        double[][] peaks =
                Arrays.copyOf(logs, logs.length > 1 && Vectors.total(logs[1]) > Vectors.total(logs[0]) ? 2 : 1);
        double[] ofPeaks = bestWeights(peaks);
        double[] gains = Vectors.plus(mixed(logs, best), -1, mixed(peaks, ofPeaks));
        boolean isClear = Vectors.total(gains) > margin * Vectors.errorOfSum(gains);
        double[] weights = Vectors.map(isClear ? best : ofPeaks, weight -> Math.max(0, weight - LEAST_WEIGHT));
        double total = Vectors.total(weights);
        List<Cluster> clusters = new ArrayList<>();
        for (int m : Vectors.where(weights.length, each -> weights[each] > 0)) {
            clusters.addAll(Vectors.each(members.get(m), own -> own.cluster(weights[m] / total)));
        }
        return new Fitted(new Mixture(clusters), Vectors.total(mixed(logs, best)));
    }

    /** The weights that make a mixture of fixed densities likeliest, by expectation-maximisation. */
    private static double[] bestWeights(double[][] logs) {
        double[][] densities =
                Softmax.shares(Arrays.stream(logs).map(double[]::clone).toArray(double[][]::new));
        double[] perRow = Vectors.filled(logs[0].length, 1.0 / logs[0].length);
        double[] weights = Vectors.of(logs.length, m -> 1.0 / logs.length);
        for (int step = 0; step < WEIGHING_STEPS; step++) {
            double[] totals = Vectors.sum(m -> weights[m], Arrays.asList(densities));
            double[] inverses = Vectors.quotients(perRow, totals);
            for (int m = 0; m < weights.length; m++) {
                weights[m] *= Block.dot(densities[m], inverses);
            }
        }
        return weights;
    }

    private static double[] mixed(double[][] logs, double[] weights) {
        double[][] weighted = new double[logs.length][];
        Arrays.setAll(weighted, m -> Vectors.shifted(logs[m], Math.log(weights[m])));
        return Softmax.logSums(weighted);
    }
}

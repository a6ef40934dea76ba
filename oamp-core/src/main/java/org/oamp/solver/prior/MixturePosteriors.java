package org.oamp.solver.prior;

import java.util.List;
import java.util.stream.IntStream;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Softmax;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.prior.Mixture.Cluster;

/** Bayes' rule under a mixture of Gaussians. */
final class MixturePosteriors {
    /** So many rows, with a share for each cluster, stay in a core's cache. */
    private static final int ROWS_AT_ONCE = 1_024;

    private final Sample sample;
    private final List<Ellipsoid> clusters;
    private final SmallMatrix whitener;
    private final SmallMatrix unwhitener;
    private final Block means;
    private final Block variances;

    private MixturePosteriors(Mixture mixture, Sample sample) {
        this.sample = sample;
        whitener = sample.noise().whitener().transpose();
        unwhitener = whitener.transpose().times(sample.noise());
        clusters = Vectors.each(mixture.combined(whitener, 0).clusters(), own -> {
            double[] mean = Vectors.of(mixture.width(), a -> own.mean().get(0, a));
            return Ellipsoid.of(own.weight(), mean, own.covariance(), 0);
        });
        means = Block.zero(sample.rows(), mixture.width());
        variances = Block.zero(sample.rows(), mixture.width());
    }

    static Posteriors of(Mixture mixture, Sample sample) {
        MixturePosteriors all = new MixturePosteriors(mixture, sample);
        int rows = sample.rows();
        List<Subset> ranges = Subset.whole(rows).split(ROWS_AT_ONCE);
        List<SmallMatrix> parts = Workers.idle().map(ranges.size(), part -> all.new Chunk(ranges.get(part)).denoise());
        return new Posteriors(all.means, all.variances, SmallMatrix.sum(parts, own -> own.times(1.0 / rows)));
    }

    /** For one row whose noise has a shape of its own, for which factoring each cluster costs less than finding its axes. */
    static Posteriors of(Mixture mixture, SmallMatrix row, SmallMatrix noise) {
        List<Cluster> clusters = mixture.clusters();
        List<SmallMatrix> whiteners = Vectors.each(
                clusters, cluster -> cluster.covariance().plus(noise).whitener());
        double[][] shares = new double[clusters.size()][1];
        for (int c = 0; c < shares.length; c++) {
            SmallMatrix apart =
                    whiteners.get(c).times(row.minus(clusters.get(c).mean()).transpose());
            shares[c][0] = Math.log(clusters.get(c).weight()) - apart.dot(apart) / 2;
            for (int a = 0; a < noise.rows(); a++) {
                shares[c][0] += Math.log(whiteners.get(c).get(a, a));
            }
        }
        shares = Softmax.shares(shares);
        SmallMatrix mean = SmallMatrix.zero(1, noise.rows());
        SmallMatrix second = SmallMatrix.zero(noise.rows(), noise.rows());
        for (int c = 0; c < shares.length; c++) {
            if (shares[c][0] > 0) {
                Cluster cluster = clusters.get(c);
                SmallMatrix kept =
                        whiteners.get(c).transpose().times(whiteners.get(c).times(cluster.covariance()));
                SmallMatrix own = cluster.mean().plus(row.minus(cluster.mean()).times(kept));
                mean = mean.plus(shares[c][0], own);
                SmallMatrix moment = noise.times(kept).plus(own.transpose().times(own));
                second = second.plus(shares[c][0], moment);
            }
        }
        SmallMatrix spread = second.minus(mean.transpose().times(mean));
        Block variances = Block.of(1, noise.rows(), (only, a) -> Math.max(0, spread.get(a, a)));
        return Posteriors.uncorrelated(Block.of(mean), variances);
    }

    /** Some rows, with scratch for their clusters. Moments are taken about each row itself, so that nothing cancels where the noise is slight. */
    private final class Chunk {
        private final Subset part;
        private final Block rows;
        private final double[] levels;
        private final double[] weights;
        /** The first two moments of the rows' moves. */
        private final Block moves = scratch(), squares = scratch();
        /** For one cluster's members. */
        private final Block move = scratch(), pulls = scratch(), within = scratch();

        Chunk(Subset part) {
            this.part = part;
            rows = part.gather(sample.observations()).times(whitener);
            levels = part.gather(Block.of(sample.levels())).vector(0);
            weights = part.gather(Block.of(sample.weights())).vector(0);
        }

        /** Writes the rows' posteriors, and returns their summed covariance. */
        SmallMatrix denoise() {
            double[][] shares = Ellipsoid.shares(clusters, rows, levels);
            SmallMatrix second =
                    SmallMatrix.sum(Vectors.each(shares.length, c -> add(clusters.get(c), shares[c])), own -> own);
            for (int a = 0; a < rows.width(); a++) {
                write(a, moves.vector(a), squares.vector(a));
            }
            Block weighted = moves.head(part.size());
            return second.minus(weighted.innerOfEach(weighted));
        }

        private SmallMatrix add(Ellipsoid cluster, double[] shares) {
            int[] members = Vectors.where(shares.length, i -> shares[i] > 0);
            Subset held = new Subset(shares.length, members);
            Block terms = held.gather(new Block(shares.length, levels, shares, Vectors.products(shares, weights)));
            double[] counted = terms.vector(2), roots = Vectors.map(counted, Math::sqrt);
            IntStream.range(0, rows.width()).forEach(a -> held.gather(rows.vector(a), move.vector(a)));
            move.head(members.length).times(cluster.axes(), pulls);
            SmallMatrix centre = SmallMatrix.row(cluster.mean()).times(cluster.axes());
            for (int a = 0; a < rows.width(); a++) {
                shrink(pulls.vector(a), centre.get(0, a), cluster.variances()[a], terms.vector(0), within.vector(a));
            }
            SmallMatrix back = cluster.axes().transpose().times(unwhitener);
            pulls.head(members.length).times(back, move);
            within.head(members.length).times(back.squares(), pulls);
            for (int a = 0; a < rows.width(); a++) {
                addMoments(a, members, terms.vector(1), roots);
            }
            Block weighted = move.head(members.length);
            SmallMatrix onAxes = SmallMatrix.diagonal(rows.width(), a -> Block.dot(counted, within.vector(a)));
            return weighted.innerOfEach(weighted).plus(onAxes.combined(back));
        }

        /** Leaves each move times the root of what it counts for. */
        private void addMoments(int component, int[] members, double[] shares, double[] roots) {
            double[] own = move.vector(component), variance = pulls.vector(component);
            double[] first = moves.vector(component), second = squares.vector(component);
            for (int i = 0; i < members.length; i++) {
                first[members[i]] += shares[i] * own[i];
                second[members[i]] += shares[i] * (own[i] * own[i] + variance[i]);
                own[i] *= roots[i];
            }
        }

        private void write(int component, double[] first, double[] second) {
            double[] mean = means.vector(component), variance = variances.vector(component);
            for (int i = 0; i < levels.length; i++) {
                mean[part.get(i)] = sample.observations().get(part.get(i), component) + first[i];
                variance[part.get(i)] = Math.max(0, second[i] - first[i] * first[i]);
                first[i] *= Math.sqrt(weights[i]);
            }
        }

        private Block scratch() {
            return Block.zero(Math.min(ROWS_AT_ONCE, sample.rows()), means.width());
        }
    }

    /** Turns coordinates on an axis into moves along it, and writes the variances that are left. */
    private static void shrink(double[] along, double centre, double variance, double[] levels, double[] left) {
        for (int i = 0; i < levels.length; i++) {
            double lost = levels[i] / (variance + levels[i]);
            along[i] = (centre - along[i]) * lost;
            left[i] = variance * lost;
        }
    }
}

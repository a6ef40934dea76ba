package org.oamp.solver.prior;

import java.util.List;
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
        List<SmallMatrix> parts = Workers.idle().map(ranges.size(), part -> all.add(ranges.get(part)));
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

    /** Returns the rows' summed covariance. Moments are taken about each row itself, so that nothing cancels where the noise is slight. */
    private SmallMatrix add(Subset part) {
        Block seen = part.gather(sample.observations());
        Block rows = seen.times(whitener);
        Block terms = part.gather(new Block(sample.rows(), sample.levels(), sample.weights()));
        double[][] shares = Ellipsoid.shares(clusters, rows, terms.vector(0));
        Block moves = Block.zero(part.size(), rows.width());
        Block squares = Block.zero(part.size(), rows.width());
        SmallMatrix second = SmallMatrix.zero(rows.width(), rows.width());
        for (int c = 0; c < shares.length; c++) {
            double[] own = shares[c];
            Subset members = Subset.where(own.length, i -> own[i] > 0);
            if (members.size() > 0) {
                Block ownTerms = members.gather(terms.append(Block.of(own)));
                second = second.plus(
                        addCluster(clusters.get(c), members, members.gather(rows), ownTerms, moves, squares));
            }
        }

        for (int a = 0; a < rows.width(); a++) {
            toVariances(squares.vector(a), moves.vector(a));
        }
        part.scatterInto(means, seen.plus(moves));
        part.scatterInto(variances, squares);
        return second.minus(moves.inner(moves.rowsScaled(terms.vector(1))));
    }

    /** The terms are the members' levels, their weights and the cluster's shares of them. */
    private SmallMatrix addCluster(
            Ellipsoid cluster, Subset members, Block rows, Block terms, Block moves, Block squares) {
        Block pulls = rows.times(cluster.axes());
        SmallMatrix centre = SmallMatrix.row(cluster.mean()).times(cluster.axes());
        Block within = Block.zero(rows.length(), rows.width());
        for (int a = 0; a < rows.width(); a++) {
            shrink(pulls.vector(a), centre.get(0, a), cluster.variances()[a], terms.vector(0), within.vector(a));
        }
        SmallMatrix back = cluster.axes().transpose().times(unwhitener);
        Block move = pulls.times(back);
        Block variance = within.times(back.squares(), pulls);
        for (int a = 0; a < rows.width(); a++) {
            addMoments(
                    members, terms.vector(2), move.vector(a), variance.vector(a), moves.vector(a), squares.vector(a));
        }
        double[] counted = terms.slice(1, 2).rowsScaled(terms.vector(2)).vector(0);
        SmallMatrix onAxes = SmallMatrix.diagonal(rows.width(), a -> Block.dot(counted, within.vector(a)));
        return move.inner(move.rowsScaled(counted)).plus(onAxes.combined(back));
    }

    private static void toVariances(double[] squares, double[] means) {
        for (int i = 0; i < means.length; i++) {
            squares[i] = Math.max(0, squares[i] - means[i] * means[i]);
        }
    }

    /** Turns coordinates on an axis into moves along it, and writes the variances that are left. */
    private static void shrink(double[] along, double centre, double variance, double[] levels, double[] left) {
        for (int i = 0; i < along.length; i++) {
            double lost = levels[i] / (variance + levels[i]);
            along[i] = (centre - along[i]) * lost;
            left[i] = variance * lost;
        }
    }

    private static void addMoments(
            Subset members, double[] shares, double[] move, double[] variance, double[] moves, double[] squares) {
        for (int i = 0; i < move.length; i++) {
            moves[members.get(i)] += shares[i] * move[i];
            squares[members.get(i)] += shares[i] * (move[i] * move[i] + variance[i]);
        }
    }
}

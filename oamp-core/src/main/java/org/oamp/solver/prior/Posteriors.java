package org.oamp.solver.prior;

import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;

/**
 * What a denoiser makes of noisy rows.
 *
 * @param means a vector for each component
 * @param variances the same layout
 * @param covariance the posterior covariance among components, averaged over the rows with their weights
 */
public record Posteriors(Block means, Block variances, SmallMatrix covariance) {
    public static Posteriors uncorrelated(Block means, Block variances) {
        return new Posteriors(means, variances, SmallMatrix.diagonal(means.width(), variances::mean));
    }

    /** Combinations of the components, one for each column of weights, with their errors taken as uncorrelated. */
    public Posteriors combined(SmallMatrix weights) {
        return uncorrelated(means.times(weights), variances.times(weights.squares()));
    }

    /** The root mean square that the truth is expected to have, in each of those combinations. */
    public double[] sizesOf(SmallMatrix weights) {
        SmallMatrix moments = weights.transpose()
                .times(means.inner(means)
                        .times(1.0 / means.length())
                        .plus(SmallMatrix.diagonal(means.width(), variances::mean)))
                .times(weights);
        return Vectors.of(weights.columns(), c -> Math.sqrt(Math.max(0, moments.get(c, c))));
    }

    /** The same, with some more variance in every row of each component. */
    public Posteriors widened(double[] more) {
        return uncorrelated(
                means,
                variances.plus(Block.of(means.length(), 1, (i, only) -> 1).times(SmallMatrix.row(more))));
    }

    /** These components followed by the other's, which are independent of them. */
    public Posteriors append(Posteriors other) {
        return new Posteriors(
                means.append(other.means),
                variances.append(other.variances),
                SmallMatrix.blockDiagonal(covariance, other.covariance));
    }

    public Block deviations() {
        return Block.of(variances.length(), variances.width(), (i, c) -> Math.sqrt(variances.get(i, c)));
    }

    /** The squared cosine between one component's means and the truth, as the posterior expects it. */
    public double cos2(int component) {
        double explained = means.meanSquare(component);
        return explained == 0 ? 0 : explained / (explained + variances.mean(component));
    }
}

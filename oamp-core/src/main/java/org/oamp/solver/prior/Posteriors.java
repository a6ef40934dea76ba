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

    /** Combinations of the components, one for each column of weights, with uncorrelated errors that have some more variance. */
    public Posteriors combined(SmallMatrix weights, double[] more) {
        SmallMatrix.Entry square = (a, c) -> a < weights.rows() ? weights.get(a, c) * weights.get(a, c) : more[c];
        Block terms = variances.append(Block.of(Vectors.ones(means.length())));
        return uncorrelated(means.times(weights), terms.times(SmallMatrix.of(terms.width(), more.length, square)));
    }

    /** The root mean square that the truth is expected to have, in each of those combinations. */
    public double[] sizesOf(SmallMatrix weights) {
        SmallMatrix errors = SmallMatrix.diagonal(means.width(), variances::mean);
        SmallMatrix moments =
                errors.plus(1.0 / means.length(), means.inner(means)).combined(weights);
        return Vectors.of(weights.columns(), c -> Math.sqrt(Math.max(0, moments.get(c, c))));
    }

    /** These components followed by the other's, which are independent of them. */
    public Posteriors append(Posteriors other) {
        SmallMatrix both = SmallMatrix.blockDiagonal(covariance, other.covariance);
        return new Posteriors(means.append(other.means), variances.append(other.variances), both);
    }

    public Block deviations() {
        return variances.mapped(Math::sqrt);
    }

    /** The squared cosine between one component's means and the truth, as the posterior expects it. */
    public double cos2(int component) {
        double explained = means.meanSquare(component);
        return explained == 0 ? 0 : explained / (explained + variances.mean(component));
    }
}

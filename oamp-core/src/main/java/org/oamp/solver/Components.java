package org.oamp.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.oamp.denoiser.Posteriors;
import org.oamp.linalg.Block;
import org.oamp.linalg.SmallMatrix;
import org.oamp.matrix.Operator;
import org.oamp.spectrum.SpectralEngine;
import org.oamp.theory.Sides;

/** PCA's components, and the estimates that need no iteration: shrunken ones, and those of undetected components. */
final class Components {
    private final Sides<Block> pca;
    private final Sides<Double> chance;

    private Components(Sides<Block> pca, Sides<Double> chance) {
        this.pca = pca;
        this.chance = chance;
    }

    /** Components beyond the rank of the matrix are zero. */
    static Components ofPca(int rank, SpectralEngine engine, Operator operator) {
        Sides<Block> unit = Outliers.singularVectors(
                engine.spectrum().nodes().stream().limit(rank).toList(), engine, operator);
        return new Components(
                unit.map(side -> side.scaled(c -> Math.sqrt(side.length()))
                        .append(Block.zero(side.length(), rank - side.width()))),
                chance(operator));
    }

    /** The squared cosine of a signal with a direction drawn at random. */
    static Sides<Double> chance(Operator operator) {
        return new Sides<>(1.0 / operator.rows(), 1.0 / operator.columns());
    }

    /** The posteriors of the first components under a Gaussian prior, given PCA's squared cosines. */
    Sides<Posteriors> shrunk(List<Sides<Double>> cos2) {
        return new Sides<>(
                shrunk(pca.u().slice(0, cos2.size()), c -> cos2.get(c).u()),
                shrunk(pca.v().slice(0, cos2.size()), c -> cos2.get(c).v()));
    }

    /**
     * Adds the undetected components to the detected ones.
     *
     * @param signIsFree whether the priors leave the detected components' signs open, to be set by convention
     */
    Sides<Posteriors> completed(Sides<Posteriors> detected, boolean signIsFree) {
        int count = detected.u().means().width();
        Sides<Posteriors> all = detected.with(
                pca.with(chance, (side, cos2) -> shrunk(side.slice(count, side.width()), c -> cos2)),
                Posteriors::append);
        // Skewness does not depend on the order of the rows or columns.
        IntToDoubleFunction sign = c -> (c >= count || signIsFree)
                        && skewness(all.u().means(), c) + skewness(all.v().means(), c) < 0
                ? -1
                : 1;
        SmallMatrix flips = SmallMatrix.diagonal(pca.u().width(), sign);
        return all.map(side -> new Posteriors(
                side.means().scaled(c -> flips.get(c, c)),
                side.variances(),
                flips.times(side.covariance()).times(flips)));
    }

    Sides<Block> pcaAlignedWith(Sides<Posteriors> posteriors) {
        return pca.map(side -> side.scaled(
                c -> Block.dot(pca.u().vector(c), posteriors.u().means().vector(c)) < 0 ? -1 : 1));
    }

    private static Posteriors shrunk(Block vectors, IntToDoubleFunction cos2) {
        return new Posteriors(
                vectors.scaled(c -> Math.sqrt(cos2.applyAsDouble(c))),
                Block.of(vectors.length(), vectors.width(), (i, c) -> 1 - cos2.applyAsDouble(c)),
                SmallMatrix.diagonal(vectors.width(), c -> 1 - cos2.applyAsDouble(c)));
    }

    private static double skewness(Block means, int component) {
        return Arrays.stream(means.vector(component)).map(x -> x * x * x).sum() / means.length();
    }
}

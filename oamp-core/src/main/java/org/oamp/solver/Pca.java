package org.oamp.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.spectrum.SpectralEngine;
import org.oamp.solver.start.Outliers;
import org.oamp.theory.Sides;

/**
 * Plain PCA's components, which are the yardstick, and stand in for those that are not solved for.
 *
 * @param vectors at unit mean square; zero beyond the rank of the matrix
 */
record Pca(Sides<Block> vectors) {
    static Pca of(int rank, SpectralEngine engine, Problem problem, Outliers known) {
        Sides<Block> seen =
                known.vectorsOf(engine.spectrum().nodes().stream().limit(rank).toList(), engine, problem.operator());
        return new Pca(problem.sides().with(seen, (side, vectors) -> {
            Block signals = side.channel().asSignals(vectors);
            return signals.scaled(c -> 1 / Math.sqrt(signals.meanSquare(c)))
                    .append(Block.zero(signals.length(), rank - signals.width()));
        }));
    }

    /** The squared cosine of a signal with a direction drawn at random. */
    Sides<Double> chance() {
        return vectors.map(side -> 1.0 / side.length());
    }

    /** The first components, shrunk by these squared cosines. */
    Sides<Estimate> shrunk(List<Sides<Double>> cos2) {
        return new Sides<>(
                Estimate.shrunk(
                        vectors.u().slice(0, cos2.size()), c -> cos2.get(c).u()),
                Estimate.shrunk(
                        vectors.v().slice(0, cos2.size()), c -> cos2.get(c).v()));
    }

    /** The estimates, followed by any components that they lack, shrunk as if their directions were chance. */
    Sides<Estimate> completing(Sides<Estimate> estimates) {
        int rank = vectors.u().width();
        int solved = Math.min(rank, estimates.u().posteriors().means().width());
        return estimates.with(
                vectors.with(chance(), (side, cos2) -> Estimate.shrunk(side.slice(solved, rank), c -> cos2)),
                Estimate::append);
    }

    /**
     * The sign that makes each estimate's PCA vectors skew to the right, where nothing else has set it. Skewness does not
     * depend on the order of the rows or columns, and PCA's does not depend on the seed.
     */
    List<Double> conventionalSigns(Sides<Estimate> estimates, IntPredicate isOpen) {
        Sides<Block> aligned = alignedWith(estimates);
        return IntStream.range(0, vectors.u().width())
                .mapToObj(c -> isOpen.test(c) && skewness(aligned.u(), c) + skewness(aligned.v(), c) < 0 ? -1.0 : 1.0)
                .toList();
    }

    Sides<Block> alignedWith(Sides<Estimate> estimates) {
        return vectors.map(side -> side.scaled(c -> Block.dot(
                                vectors.u().vector(c),
                                estimates.u().posteriors().means().vector(c))
                        < 0
                ? -1
                : 1));
    }

    private static double skewness(Block block, int component) {
        return Arrays.stream(block.vector(component)).map(x -> x * x * x).sum() / block.length();
    }
}

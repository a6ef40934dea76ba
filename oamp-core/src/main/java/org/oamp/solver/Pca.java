package org.oamp.solver;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Sides;

/**
 * Plain PCA's components, which are the yardstick, and stand in for those that are not solved for.
 *
 * @param vectors at unit mean square; zero beyond the rank of the matrix
 */
record Pca(Sides<Block> vectors) {
    /** How many to keep. Where there is no signal, a user still wants to see the first two. */
    static int shown(int rank) {
        return rank == 0 ? 2 : rank;
    }

    static Pca of(Triplets triplets, int width, Sides<double[]> gains) {
        return new Pca(triplets.first(Math.min(width, triplets.count()))
                .vectors()
                .with(
                        gains,
                        (seen, own) -> seen.rowsDivided(own)
                                .normalized()
                                .scaled(c -> Math.sqrt(own.length))
                                .append(Block.zero(own.length, width - seen.width()))));
    }

    /** The first components, shrunk by these squared cosines. */
    Sides<Estimate> shrunk(List<Sides<Double>> cos2) {
        return Sides.of(side -> Estimate.shrunk(
                vectors.get(side).slice(0, cos2.size()), c -> cos2.get(c).get(side)));
    }

    /**
     * The sign that makes each estimate's PCA vectors skew to the right, where nothing else has set it. Skewness does not
     * depend on the order of the rows or columns, and PCA's does not depend on the seed.
     */
    List<Double> conventionalSigns(Sides<Estimate> estimates, int rank, IntPredicate isOpen) {
        Sides<Block> aligned = alignedWith(estimates, rank);
        return IntStream.range(0, rank)
                .mapToObj(c -> isOpen.test(c) && skewness(aligned.u(), c) + skewness(aligned.v(), c) < 0 ? -1.0 : 1.0)
                .toList();
    }

    /** These vectors, with the first few signed like the estimates. */
    Sides<Block> alignedWith(Sides<Estimate> estimates, int rank) {
        Block means = estimates.u().posteriors().means();
        return vectors.map(side ->
                side.scaled(c -> c < rank && Block.dot(vectors.u().vector(c), means.vector(c)) < 0 ? -1 : 1));
    }

    private static double skewness(Block block, int component) {
        double sum = 0;
        for (double x : block.vector(component)) {
            sum += x * x * x;
        }
        return sum / block.length();
    }
}

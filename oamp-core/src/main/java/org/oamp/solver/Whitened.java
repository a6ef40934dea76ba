package org.oamp.solver;

import org.oamp.common.Progress;
import org.oamp.solver.learn.NoiseLearner;
import org.oamp.solver.learn.NoiseLearner.LearnedModel;
import org.oamp.solver.learn.NoiseParts;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.spectrum.Triplets;

/**
 * A matrix under its learned noise model.
 *
 * @param pca the rough subspace of the matrix as it was prepared
 * @param svd the one that has converged
 */
record Whitened(TruncatedSvd pca, LearnedModel learned, TruncatedSvd svd) {
    /** The rank is only a least width here, so the first components do not depend on it. */
    static Whitened of(Problem problem, Progress progress) {
        Decomposer decomposer = problem.decomposer();
        NoiseParts parts = problem.method().noiseParts();
        int rank = problem.assumptions().rank().orElse(0);
        TruncatedSvd pca = decomposer.rough(problem.plain(), problem.view());
        // Whoever asks for every component wants the matrix back, and leaves nothing to measure the noise on.
        boolean wantsAll = rank >= pca.whole().dimension();
        boolean hasNoise = !wantsAll && !pca.isNoiseless() && pca.whole().dimension() > 1;
        LearnedModel learned = hasNoise ? NoiseLearner.learn(decomposer, pca, parts, progress) : LearnedModel.none(pca);
        TruncatedSvd svd = decomposer.converged(learned.svd(), rank);
        int count = Math.min(svd.above(learned.leak()).count(), learned.mostComponents());
        return new Whitened(pca, learned, svd.counting(wantsAll ? rank : count));
    }

    /** Plain PCA's triplets, of which so many are accurate. */
    Triplets plain(Decomposer decomposer, int wanted) {
        return (learned.isPlain() ? svd.space() : decomposer.reaching(pca.space(), wanted)).triplets();
    }
}

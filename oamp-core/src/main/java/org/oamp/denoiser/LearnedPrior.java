package org.oamp.denoiser;

import java.util.List;
import java.util.SplittableRandom;
import org.oamp.kernel.Workers;
import org.oamp.linalg.Block;
import org.oamp.linalg.SmallMatrix;

/** A mixture of Gaussians for several components jointly, fitted to their noisy rows. */
record LearnedPrior(Workers workers) implements SidePrior {
    /** A cluster in more dimensions has more parameters than most matrices can pay for. */
    private static final int LARGEST_GROUP = 8;

    private static final int MOST_CLUSTERS = 10;
    private static final int MOST_CLUSTERS_FOR_SIGNS = 3;

    /** The clusters are sought afresh in the first steps, where the noise falls most, and later only adjusted. */
    private static final int SEARCHES = 2;

    private static final int ADJUSTING_STEPS = 30;
    private static final int ROWS_FOR_SEARCH = 5_000;
    private static final int ROWS_FOR_ADJUSTING = 50_000;

    @Override
    public boolean isLearned() {
        return true;
    }

    @Override
    public boolean isSymmetric() {
        return true;
    }

    @Override
    public int groupSize() {
        return LARGEST_GROUP;
    }

    @Override
    public Denoiser newDenoiser() {
        return new Denoiser() {
            private List<Cluster> mixture = List.of();
            private int calls;

            @Override
            public Posteriors denoise(Block observations, SmallMatrix noise) {
                if (calls++ < SEARCHES) {
                    mixture = search(observations, noise, MOST_CLUSTERS).clusters();
                }
                mixture = new Deconvolution(thinned(observations, ROWS_FOR_ADJUSTING), noise)
                        .improve(mixture, ADJUSTING_STEPS)
                        .clusters();
                return MixturePosterior.of(mixture, observations, noise);
            }
        };
    }

    @Override
    public double logLikelihood(Block observations, double noiseVariance) {
        return search(observations, SmallMatrix.row(noiseVariance), MOST_CLUSTERS_FOR_SIGNS)
                .logLikelihood();
    }

    private Deconvolution.Result search(Block observations, SmallMatrix noise, int mostClusters) {
        return MixtureSearch.grow(
                new Deconvolution(thinned(observations, ROWS_FOR_SEARCH), noise), mostClusters, workers);
    }

    /** A sample of the rows. It is drawn at random, since evenly spaced rows could fall in step with a period in the data. */
    private static Block thinned(Block observations, int most) {
        if (observations.length() <= most) {
            return observations;
        }
        int[] rows = new SplittableRandom(0)
                .ints(0, observations.length())
                .distinct()
                .limit(most)
                .toArray();
        return Block.of(most, observations.width(), (i, j) -> observations.get(rows[i], j));
    }
}

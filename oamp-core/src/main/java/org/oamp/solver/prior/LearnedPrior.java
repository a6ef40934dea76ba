package org.oamp.solver.prior;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Subset;
import org.oamp.theory.distribution.SignalPrior;

/** A mixture of Gaussians for several components jointly, fitted to their noisy rows. */
record LearnedPrior(int groupSize, Workers workers) implements SidePrior {
    /** A cluster in more dimensions has more parameters than most matrices can pay for. */
    private static final int LARGEST_GROUP = 8;

    private static final int MOST_CLUSTERS = 10;
    private static final int MOST_CLUSTERS_FOR_SIGNS = 3;

    /** Clusters are sought afresh when the noise has fallen to this share, and otherwise only adjusted. */
    private static final double NOISE_FOR_NEW_SEARCH = 0.75;

    private static final int ADJUSTING_STEPS = 30;
    private static final int ROWS_FOR_SEARCH = 4_000;
    private static final int ROWS_FOR_ADJUSTING = 20_000;

    static LearnedPrior joint(Workers workers) {
        return new LearnedPrior(LARGEST_GROUP, workers);
    }

    @Override
    public Optional<SignalPrior> given() {
        return Optional.empty();
    }

    @Override
    public SidePrior independent() {
        return new LearnedPrior(1, workers);
    }

    @Override
    public boolean isSymmetric() {
        return true;
    }

    @Override
    public boolean hasMean() {
        return false;
    }

    @Override
    public Denoiser newDenoiser() {
        return new Denoiser() {
            private List<Cluster> clusters = List.of();
            private double noiseAtSearch = Double.POSITIVE_INFINITY;
            private double evidence;

            @Override
            public double evidence() {
                return evidence;
            }

            @Override
            public RowPrior priorFor(List<Sample> samples) {
                double noise = samples.stream()
                        .mapToDouble(sample -> sample.rows() * sample.noise().trace())
                        .sum();
                if (noise < NOISE_FOR_NEW_SEARCH * noiseAtSearch) {
                    noiseAtSearch = noise;
                    Deconvolution.Result found = search(samples, MOST_CLUSTERS);
                    clusters = found.clusters();
                    evidence = found.logLikelihood();
                }
                clusters = new Deconvolution(thinned(samples, ROWS_FOR_ADJUSTING))
                        .improve(clusters, ADJUSTING_STEPS)
                        .clusters();
                return new Mixture(clusters).withRoomBetween();
            }
        };
    }

    @Override
    public double logLikelihood(List<Sample> samples) {
        return new Deconvolution(samples)
                .improve(search(samples, MOST_CLUSTERS_FOR_SIGNS).clusters(), 1)
                .logLikelihood();
    }

    private Deconvolution.Result search(List<Sample> samples, int mostClusters) {
        return MixtureSearch.grow(new Deconvolution(thinned(samples, ROWS_FOR_SEARCH)), mostClusters, workers);
    }

    /** About this many of the rows, drawn at random: evenly spaced ones could fall in step with a period in the data. */
    private static List<Sample> thinned(List<Sample> samples, int most) {
        double share = (double) most / samples.stream().mapToInt(Sample::rows).sum();
        RandomGenerator random = new SplittableRandom(0);
        return samples.stream()
                .map(sample -> new Sample(
                        Subset.where(sample.rows(), row -> random.nextDouble() < share)
                                .gather(sample.observations()),
                        sample.noise()))
                .filter(sample -> sample.rows() > 0)
                .toList();
    }
}

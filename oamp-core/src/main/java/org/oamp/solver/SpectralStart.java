package org.oamp.solver;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.denoiser.SidePrior;
import org.oamp.linalg.Block;
import org.oamp.linalg.SmallMatrix;
import org.oamp.model.Spike;
import org.oamp.theory.Sides;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The first messages: for each component, the best combination of its outliers' vectors.
 *
 * <p>The spectrum gives the size of each weight but not its sign. The likelihood of a pattern of signs is that of the
 * combined vectors under the priors. Each weight gets its sign's posterior mean, so an outlier whose sign cannot be told,
 * as under two Gaussian priors, drops out instead of being guessed.
 *
 * @param topSigns the sign with which each component lies on its top outlier
 */
record SpectralStart(Sides<Message> messages, List<Double> topSigns) {
    private static final Logger LOG = LoggerFactory.getLogger(SpectralStart.class);

    /** Patterns double with each outlier. Lighter ones than these get their signs from the iteration. */
    private static final int MOST_SIGNED = 5;

    /** Inner masses are estimates, and may not claim all that the top outlier leaves. */
    private static final double LEAST_SHARE_LEFT = 0.1;

    private static final double LEAST_ERROR = 1e-10;

    /** A combination of spikes, with their number in {@link Outliers} and the expected sign of each. The top is first. */
    private record Combination(Outliers outliers, List<Integer> spikes, IntToDoubleFunction sign) {
        /** The vectors, which are w times the signal plus noise of variance w (1 - w). */
        Sides<Block> vectors() {
            int[] indices = spikes.stream().mapToInt(i -> i).toArray();
            Sides<SmallMatrix> weights = perSide(side -> SmallMatrix.of(
                    indices.length,
                    1,
                    (j, only) -> sign.applyAsDouble(j) * side.apply(outliers.coordinates(indices[j]))));
            return outliers.vectors()
                    .with(weights, (all, weight) -> all.select(indices).times(weight));
        }

        /** w. */
        Sides<Double> overlaps() {
            return perSide(side -> {
                double[] masses = IntStream.range(0, spikes.size())
                        .mapToDouble(j -> Math.pow(sign.applyAsDouble(j), 2)
                                * side.apply(outliers.spikes()
                                        .get(spikes.get(j))
                                        .outlier()
                                        .masses()))
                        .toArray();
                return Math.min(
                        Arrays.stream(masses).sum(), 1 - Math.max(LEAST_ERROR, LEAST_SHARE_LEFT * (1 - masses[0])));
            });
        }

        double logLikelihood(Sides<SidePrior> priors) {
            Sides<Double> overlaps = overlaps();
            Sides<Block> vectors = vectors();
            return logLikelihood(priors.u(), vectors.u(), overlaps.u())
                    + logLikelihood(priors.v(), vectors.v(), overlaps.v());
        }

        private static double logLikelihood(SidePrior prior, Block vector, double w) {
            return prior.logLikelihood(vector.scaled(only -> 1 / w), (1 - w) / w);
        }

        private static <T> Sides<T> perSide(Function<Function<Sides<Double>, Double>, T> compute) {
            return new Sides<>(compute.apply(Sides::u), compute.apply(Sides::v));
        }
    }

    static SpectralStart of(Outliers outliers, int components, Sides<SidePrior> priors) {
        List<Combination> best = IntStream.range(0, components)
                .mapToObj(c -> signed(outliers, spikesOf(outliers, c), priors))
                .toList();
        List<Sides<Block>> vectors = best.stream().map(Combination::vectors).toList();
        List<Sides<Double>> overlaps = best.stream().map(Combination::overlaps).toList();
        Sides<Message> messages = new Sides<>(
                message(
                        vectors.stream().map(Sides::u),
                        overlaps.stream().map(Sides::u).toList()),
                message(
                        vectors.stream().map(Sides::v),
                        overlaps.stream().map(Sides::v).toList()));
        return new SpectralStart(
                messages,
                best.stream()
                        .map(combination -> combination.sign.applyAsDouble(0))
                        .toList());
    }

    private static Message message(Stream<Block> vectors, List<Double> overlaps) {
        IntToDoubleFunction precision = c -> 1 / (1 - overlaps.get(c));
        return new Message(
                vectors.reduce(Block::append).orElseThrow().scaled(precision),
                SmallMatrix.diagonal(overlaps.size(), precision));
    }

    private static List<Integer> spikesOf(Outliers outliers, int component) {
        List<Spike> spikes = outliers.spikes();
        Stream<Integer> inner = IntStream.range(component + 1, spikes.size())
                .boxed()
                .filter(j -> spikes.get(j).component() == component)
                .sorted(Comparator.comparingDouble(j -> -spikes.get(j).outlier().massU()));
        return Stream.concat(Stream.of(component), inner).limit(MOST_SIGNED).toList();
    }

    /** Takes the top's sign from the likeliest pattern, and averages the others' signs relative to it. */
    private static Combination signed(Outliers outliers, List<Integer> spikes, Sides<SidePrior> priors) {
        // Bit j of a pattern flips spike j. Under symmetric priors, flipping the top too says nothing new.
        boolean symmetric = priors.u().isSymmetric() && priors.v().isSymmetric();
        int[] patterns = IntStream.range(0, 1 << spikes.size())
                .filter(pattern -> !symmetric || pattern % 2 == 0)
                .toArray();
        double[] logLikelihoods = Arrays.stream(patterns)
                .mapToDouble(pattern -> patterns.length == 1
                        ? 0
                        : new Combination(outliers, spikes, j -> sign(pattern, j)).logLikelihood(priors))
                .toArray();
        int best = IntStream.range(0, patterns.length)
                .boxed()
                .max(Comparator.comparingDouble(p -> logLikelihoods[p]))
                .orElseThrow();
        double[] relative = new double[spikes.size()];
        for (int p = 0; p < patterns.length; p++) {
            for (int j = 0; j < relative.length; j++) {
                relative[j] += Math.exp(logLikelihoods[p] - logLikelihoods[best])
                        * sign(patterns[p], j)
                        * sign(patterns[p], 0);
            }
        }
        LOG.debug(
                "Outliers {}: log-likelihoods of their signs {}",
                spikes.stream().map(j -> outliers.spikes().get(j).outlier()).toList(),
                logLikelihoods);
        return new Combination(outliers, spikes, j -> sign(patterns[best], 0) * relative[j] / relative[0]);
    }

    private static double sign(int pattern, int spike) {
        return ((pattern >> spike) & 1) == 0 ? 1 : -1;
    }
}

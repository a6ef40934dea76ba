package org.oamp.contract;

import static org.oamp.contract.Comparison.judge;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.api.Atom;
import org.oamp.api.Interval;
import org.oamp.api.Posterior;
import org.oamp.api.Prior;
import org.oamp.numerics.quadrature.AdaptivePanels;
import org.oamp.theory.distribution.SignalPrior;

/** Holds a prior against what follows from its atoms and density alone, at unit second moment. */
final class PriorChecks {
    /** A hundred times the error of a derived posterior. */
    private static final double TOLERANCE = 1e-5;

    /** A right plugin strays this far in about one comparison in two million. */
    private static final double STANDARD_ERRORS = 5;

    /** Allows for events too rare to show in a standard error: this many draws may be off by one. */
    private static final double STRAY_DRAWS = 10;

    private static final int DRAWS = 40_000;
    private static final int OBSERVATIONS = 4_000;
    private static final List<Double> NOISE_VARIANCES = List.of(0.05, 0.4, 3.0);

    private final Prior prior;
    private final SignalPrior stated;
    private final SignalPrior derived;

    private PriorChecks(Prior prior) {
        this.prior = prior;
        stated = new SignalPrior(prior);
        derived = new SignalPrior(new BarePrior(prior));
    }

    static List<Finding> of(Prior prior) {
        try {
            PriorChecks checks = new PriorChecks(prior);
            return Comparison.applicable(List.of(
                    Optional.of(checks.support()),
                    judge("unit mass", checks::mass),
                    judge("posterior", checks::posteriors),
                    judge("mmse", checks::mmse),
                    judge("sampler", checks::draws),
                    judge("sampler's seed", checks::repeatedDraws),
                    judge("posterior variance", checks::simulatedError)));
        } catch (RuntimeException e) {
            return List.of(Comparison.thrown("support", e));
        }
    }

    /** The core has refused any other by now. */
    private Finding support() {
        return new Finding("support", true, "in order, with a finite mass and second moment");
    }

    private Stream<Comparison> mass() {
        DoubleUnaryOperator evidence = y -> Math.exp(stated.posterior(y, 1).logEvidence());
        DoubleStream cuts = IntStream.rangeClosed(-28, 28).mapToDouble(i -> Math.sinh(i / 4.0));
        double mass = AdaptivePanels.refine(AdaptivePanels.between(cuts, evidence), evidence, TOLERANCE, 0)
                .mass();
        return Stream.of(new Comparison("the integral of an observation's density", mass, 1, 10 * TOLERANCE));
    }

    private Stream<Comparison> posteriors() {
        if (prior.posterior(0, 1).isEmpty()) {
            return Stream.empty();
        }
        return NOISE_VARIANCES.stream()
                .flatMap(variance ->
                        Stream.of(-4.0, -1.3, -0.4, 0.0, 0.2, 0.9, 2.1, 4.0).flatMap(y -> posterior(y, variance)));
    }

    private Stream<Comparison> posterior(double observation, double noiseVariance) {
        Posterior closed = stated.posterior(observation, noiseVariance);
        Posterior expected = derived.posterior(observation, noiseVariance);
        String at = " at " + observation + " in noise of variance " + noiseVariance;
        return Stream.of(
                Comparison.relative("the mean" + at, closed.mean(), expected.mean(), TOLERANCE, 1),
                Comparison.relative("the variance" + at, closed.variance(), expected.variance(), TOLERANCE, 1),
                Comparison.relative(
                        "the log evidence" + at, closed.logEvidence(), expected.logEvidence(), TOLERANCE, 1));
    }

    private Stream<Comparison> mmse() {
        if (prior.mmse(1).isEmpty()) {
            return Stream.empty();
        }
        return NOISE_VARIANCES.stream()
                .map(variance -> new Comparison(
                        "the mmse in noise of variance " + variance,
                        stated.mmse(variance),
                        derived.mmse(variance),
                        TOLERANCE));
    }

    /** Compares smoothed distribution functions, which treat atoms and densities alike. */
    private Stream<Comparison> draws() {
        double[] draws = draw(DRAWS);
        return IntStream.rangeClosed(-5, 5).mapToObj(i -> {
            double cut = i / 2.0;
            DoubleUnaryOperator below = x -> 1 / (1 + Math.exp(6 * (x - cut)));
            return sampleMean(
                    "the share of draws below about " + cut,
                    Arrays.stream(draws).map(below).toArray(),
                    derived.average(below));
        });
    }

    private Stream<Comparison> repeatedDraws() {
        double[] first = draw(100);
        double[] second = draw(100);
        long changed = IntStream.range(0, first.length)
                .filter(i -> Double.compare(first[i], second[i]) != 0)
                .count();
        return Stream.of(new Comparison("the number of draws that change under one seed", (double) changed, 0, 0.5));
    }

    private Stream<Comparison> simulatedError() {
        return NOISE_VARIANCES.stream().map(variance -> {
            RandomGenerator random = new SplittableRandom(1);
            double[] excess = new double[OBSERVATIONS];
            for (int i = 0; i < excess.length; i++) {
                double truth = derived.sample(random);
                Posterior posterior = stated.posterior(truth + Math.sqrt(variance) * random.nextGaussian(), variance);
                excess[i] = Math.pow(posterior.mean() - truth, 2) - posterior.variance();
            }
            return sampleMean(
                    "squared error less posterior variance, in noise of variance " + variance + ",", excess, 0);
        });
    }

    private double[] draw(int count) {
        RandomGenerator random = new SplittableRandom(0);
        return DoubleStream.generate(() -> stated.sample(random)).limit(count).toArray();
    }

    private static Comparison sampleMean(String quantity, double[] sample, double expected) {
        double mean = Arrays.stream(sample).sum() / sample.length;
        double squares = Arrays.stream(sample).map(x -> (x - mean) * (x - mean)).sum();
        return new Comparison(
                quantity, mean, expected, (STANDARD_ERRORS * Math.sqrt(squares) + STRAY_DRAWS) / sample.length);
    }

    private record BarePrior(Prior prior) implements Prior {
        @Override
        public List<Atom> atoms() {
            return prior.atoms();
        }

        @Override
        public List<Interval> support() {
            return prior.support();
        }

        @Override
        public double density(double value) {
            return prior.density(value);
        }
    }
}

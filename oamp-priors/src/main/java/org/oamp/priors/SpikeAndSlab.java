package org.oamp.priors;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.oamp.api.Atom;
import org.oamp.api.Interval;
import org.oamp.api.Posterior;
import org.oamp.api.Prior;

/** Standard normal with probability {@code slabWeight}, and zero otherwise. */
record SpikeAndSlab(double slabWeight) implements Prior {
    @Override
    public List<Atom> atoms() {
        return List.of(new Atom(0, 1 - slabWeight));
    }

    @Override
    public List<Interval> support() {
        return List.of(Interval.REAL_LINE);
    }

    @Override
    public double density(double value) {
        return slabWeight * Math.exp(logNormal(value, 1));
    }

    @Override
    public Optional<Posterior> posterior(double observation, double noiseVariance) {
        double logSlab = Math.log(slabWeight) + logNormal(observation, 1 + noiseVariance);
        double logSpike = Math.log1p(-slabWeight) + logNormal(observation, noiseVariance);
        double logEvidence = Math.max(logSlab, logSpike) + Math.log1p(Math.exp(-Math.abs(logSlab - logSpike)));
        double slab = Math.exp(logSlab - logEvidence);
        double spike = Math.exp(logSpike - logEvidence);
        double slabMean = observation / (1 + noiseVariance);
        double slabVariance = noiseVariance / (1 + noiseVariance);
        return Optional.of(
                new Posterior(slab * slabMean, slab * (slabVariance + spike * slabMean * slabMean), logEvidence));
    }

    @Override
    public OptionalDouble mmse(double noiseVariance) {
        return slabWeight == 1 ? OptionalDouble.of(noiseVariance / (1 + noiseVariance)) : OptionalDouble.empty();
    }

    @Override
    public OptionalDouble sample(RandomGenerator random) {
        return OptionalDouble.of(random.nextDouble() < slabWeight ? random.nextGaussian() : 0);
    }

    private static double logNormal(double x, double variance) {
        return -(x * x / variance + Math.log(2 * Math.PI * variance)) / 2;
    }
}

package org.oamp.theory.distribution;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.oamp.api.Atom;
import org.oamp.api.Posterior;
import org.oamp.api.Prior;
import org.oamp.numerics.quadrature.AdaptivePanels;
import org.oamp.numerics.quadrature.Segment;

/**
 * A plugin's prior at unit mass and unit second moment, with all that follows from its atoms and density.
 *
 * <p>Observations are the value plus Gaussian noise. The paper's channel with squared cosine w has noise variance (1 - w) /
 * w, once its output is divided by sqrt(w).
 */
public final class SignalPrior {
    private static final double MMSE_TOLERANCE = 1e-5;

    private final Prior prior;
    private final List<Atom> atoms;
    private final double[] logWeights;
    private final @Nullable PriorDensity continuous;
    private final double mass;

    /** The root mean square on the plugin's own scale. */
    private final double scale;

    /** Refuses a prior that breaks the contract of {@link Prior}. */
    public SignalPrior(Prior prior) {
        this.prior = prior;
        atoms = prior.atoms().stream().filter(atom -> atom.weight() > 0).toList();
        logWeights = atoms.stream().mapToDouble(atom -> Math.log(atom.weight())).toArray();
        continuous = prior.support().isEmpty() ? null : new PriorDensity(prior.support(), prior::density);
        mass = PluginChecks.positive("total weight", integrate(x -> 1));
        scale = Math.sqrt(PluginChecks.positive("second moment", integrate(x -> x * x) / mass));
    }

    public double average(DoubleUnaryOperator function) {
        return integrate(x -> function.applyAsDouble(x / scale)) / mass;
    }

    public Posterior posterior(double observation, double noiseVariance) {
        double y = observation * scale;
        double variance = noiseVariance * scale * scale;
        Posterior own = prior.posterior(y, variance).orElseGet(() -> derivePosterior(y, variance));
        return new Posterior(own.mean() / scale, own.variance() / (scale * scale), own.logEvidence() + Math.log(scale));
    }

    /** The average posterior variance, good to about 1e-8. Infinite noise leaves the prior's own variance. */
    public double mmse(double noiseVariance) {
        if (Double.isInfinite(noiseVariance)) {
            double mean = average(x -> x);
            return Math.max(0, 1 - mean * mean);
        }
        OptionalDouble closed = prior.mmse(noiseVariance * scale * scale);
        if (closed.isPresent()) {
            return closed.getAsDouble() / (scale * scale);
        }
        DoubleUnaryOperator integrand = y -> {
            Posterior posterior = posterior(y, noiseVariance);
            return posterior.variance() * Math.exp(posterior.logEvidence());
        };
        List<Segment> first = AdaptivePanels.between(observationCuts(Math.sqrt(noiseVariance)), integrand);
        return AdaptivePanels.refine(first, integrand, MMSE_TOLERANCE, 0).mass();
    }

    /** Whether a signal and its negative are equally likely, so that no data can tell its sign. */
    public boolean isSymmetric() {
        return DoubleStream.of(0.3, 0.7, 1.3, 2.9)
                .allMatch(y ->
                        Math.abs(posterior(y, 0.1).mean() + posterior(-y, 0.1).mean()) < 1e-6);
    }

    public double sample(RandomGenerator random) {
        return prior.sample(random).orElseGet(() -> valueAt(mass * random.nextDouble())) / scale;
    }

    /** Lays the atoms and then the density along [0, mass). */
    private double valueAt(double position) {
        double rest = position;
        for (Atom atom : atoms) {
            if (rest < atom.weight()) {
                return atom.value();
            }
            rest -= atom.weight();
        }
        return continuous == null
                ? atoms.get(atoms.size() - 1).value()
                : continuous.panels().locate(rest);
    }

    private Posterior derivePosterior(double observation, double noiseVariance) {
        PosteriorSum sum = new PosteriorSum();
        for (int a = 0; a < logWeights.length; a++) {
            double value = atoms.get(a).value();
            double distance = observation - value;
            sum.add(logWeights[a] - distance * distance / (2 * noiseVariance), value, 0);
        }
        if (continuous != null) {
            continuous.addPosterior(observation, Math.sqrt(noiseVariance), sum);
        }
        return sum.result(-Math.log(mass) - Math.log(2 * Math.PI * noiseVariance) / 2);
    }

    /** Covers the observations, with extra cuts around and between atoms, where the posterior changes fastest. */
    private DoubleStream observationCuts(double noise) {
        DoubleStream.Builder cuts = DoubleStream.builder().add(0);
        double[] values = atoms.stream()
                .mapToDouble(atom -> atom.value() / scale)
                .sorted()
                .toArray();
        double reach = 0;
        for (int i = 0; i < values.length; i++) {
            cuts.add(values[i] - 6 * noise)
                    .add(values[i] + 6 * noise)
                    .add((values[i] + values[Math.max(0, i - 1)]) / 2);
            reach = Math.max(reach, Math.abs(values[i]));
        }
        if (continuous != null) {
            Segment panels = continuous.panels();
            double tail = 1e-11 * panels.mass();
            reach = Math.max(reach, Math.max(-panels.locate(tail), panels.locate(panels.mass() - tail)) / scale);
        }
        for (double y = Math.hypot(1, noise); y < 2 * (reach + 9 * noise); y *= 2) {
            cuts.add(y).add(-y);
        }
        return cuts.build();
    }

    private double integrate(DoubleUnaryOperator function) {
        double discrete = atoms.stream()
                .mapToDouble(atom -> atom.weight() * function.applyAsDouble(atom.value()))
                .sum();
        return continuous == null ? discrete : discrete + continuous.panels().integrate(function);
    }
}

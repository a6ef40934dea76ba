package org.oamp.paper.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.oamp.numerics.kernel.Workers;
import org.oamp.paper.methods.SpectralEstimates;
import org.oamp.paper.simulation.Simulator;
import org.oamp.paper.simulation.Trial;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Sides;

/**
 * Many trials of one model. A method's results depend on the seed, but not on the workers or on the other methods.
 *
 * @param iterations the estimates that an iterative method makes, of which the first is its denoised start
 * @param startCosine that of the guesses from which those methods start, or none for a spectral start
 */
public record Experiment(
        Ensemble ensemble, int columns, int trials, int iterations, Optional<Double> startCosine, long seed) {
    /** The squared cosines of each method, in the order given. */
    public Map<Method, Curve> run(List<Method> methods, int threads) {
        Simulator simulator = new Simulator(ensemble, columns);
        List<Contender> contenders = inParallel(threads, methods.size(), m -> Contender.of(methods.get(m), this));
        List<List<List<Sides<Double>>>> scores = overTrials(
                simulator,
                threads,
                trial -> contenders.stream()
                        .map(contender -> contender.score(trial))
                        .toList());
        Map<Method, Curve> curves = new LinkedHashMap<>();
        for (int m = 0; m < methods.size(); m++) {
            int method = m;
            List<List<Sides<Double>>> own =
                    scores.stream().map(trial -> trial.get(method)).toList();
            curves.put(methods.get(m), Curve.of(own, contenders.get(m).predictions()));
        }
        return curves;
    }

    /** A method's squared cosines in theory, with no trial run. */
    public Curve predict(Method method) {
        return new Curve(List.of(), Contender.of(method, this).predictions());
    }

    /** The same for each of several experiments. */
    public static List<Curve> predictAll(List<Experiment> experiments, Method method, int threads) {
        return inParallel(threads, experiments.size(), i -> experiments.get(i).predict(method));
    }

    /** Whether there are outliers that no method can combine, because nothing tells their signs. */
    public boolean hasUnsignedOutliers() {
        return SpectralEstimates.usable(ensemble).size() < ensemble.outliers().size();
    }

    <T> List<T> overTrials(Simulator simulator, int threads, Function<Trial, T> task) {
        long[] seeds = new SplittableRandom(seed).longs(trials).toArray();
        return inParallel(threads, trials, trial -> task.apply(simulator.draw(seeds[trial])));
    }

    private static <T> List<T> inParallel(int threads, int count, IntFunction<T> task) {
        try (Workers workers = new Workers(threads)) {
            return workers.map(count, task);
        }
    }
}

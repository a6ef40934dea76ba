package org.oamp.paper.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.oamp.common.Algorithm;
import org.oamp.common.Signs;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.paper.methods.GaussianAmp;
import org.oamp.paper.methods.Observed;
import org.oamp.paper.methods.OptimalOamp;
import org.oamp.paper.methods.Origin;
import org.oamp.paper.methods.Recursion;
import org.oamp.paper.methods.RiAmp;
import org.oamp.paper.methods.RiAmp.DenoiserInput;
import org.oamp.paper.methods.SpectralEstimates;
import org.oamp.paper.simulation.Trial;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Outlier;
import org.oamp.theory.Sides;

/**
 * A method that is set up for one experiment.
 *
 * @param estimator reports the estimates of each iteration on a trial
 * @param predictions their squared cosines in theory, or none
 */
record Contender(
        BiConsumer<Trial, Consumer<Sides<double[]>>> estimator, int iterations, List<Sides<Double>> predictions) {
    static Contender of(Method method, Experiment experiment) {
        Ensemble model = experiment.ensemble();
        int count = experiment.iterations();
        List<Outlier> top = model.topOutlier().stream().toList();
        List<Outlier> usable = SpectralEstimates.usable(model);
        return switch (method) {
            case PCA -> spectral(top, trial -> SpectralEstimates.pca(trial.matrix()));
            case ORACLE -> combining(model, model.outliers(), (found, trial) -> found.oracle(trial.signals()));
            case SPECTRAL_MLE -> combining(model, usable, (found, trial) -> found.combined(Signs.LIKELIHOOD));
            case SPECTRAL_NGMC -> combining(model, usable, (found, trial) -> found.combined(Signs.MOMENTS));
            case OAMP -> iterative(experiment, usable, from -> new OptimalOamp(model, from, count, Algorithm.OAMP));
            case OAMP_PRINTED ->
                iterative(experiment, usable, from -> new OptimalOamp(model, from, count, Algorithm.PRINTED));
            case AMP -> iterative(experiment, top, from -> new GaussianAmp(model, from, count));
            case AMP_S -> iterative(experiment, top, from -> new RiAmp(model, from, count, DenoiserInput.LAST_ITERATE));
            case AMP_M -> iterative(experiment, top, from -> new RiAmp(model, from, count, DenoiserInput.ALL_ITERATES));
        };
    }

    /** The squared cosines of each iteration's estimates, which are zero once a run has blown up. */
    List<Sides<Double>> score(Trial trial) {
        List<Sides<Double>> scores = new ArrayList<>();
        estimator.accept(
                trial,
                estimates -> scores.add(
                        estimates.with(trial.signals(), Vectors::cosine).map(cosine -> cosine * cosine)));
        scores.addAll(Collections.nCopies(iterations - scores.size(), new Sides<>(0.0, 0.0)));
        return scores;
    }

    private static Contender spectral(List<Outlier> used, Function<Trial, Sides<double[]>> estimate) {
        return new Contender(
                (trial, report) -> report.accept(estimate.apply(trial)), 1, List.of(Outlier.totalMasses(used)));
    }

    /** With no outlier to combine, every spectral method is PCA. */
    private static Contender combining(
            Ensemble model, List<Outlier> used, BiFunction<SpectralEstimates, Trial, Sides<double[]>> combine) {
        return spectral(
                used,
                trial -> used.isEmpty()
                        ? SpectralEstimates.pca(trial.matrix())
                        : combine.apply(new SpectralEstimates(Observed.of(model, trial), used), trial));
    }

    private static Contender iterative(Experiment experiment, List<Outlier> used, Function<Origin, Recursion> setUp) {
        Optional<Double> startCosine = experiment.startCosine();
        Origin origin = startCosine.map(Origin::guess).orElseGet(() -> Origin.of(used));
        Recursion algorithm = setUp.apply(origin);
        return new Contender(
                (trial, report) -> {
                    Observed observed = Observed.of(experiment.ensemble(), trial);
                    Sides<double[]> start = startCosine
                            .map(cosine -> trial.guesses(cosine).map(Vectors::normalised))
                            .orElseGet(() -> origin.iterates(observed, Signs.LIKELIHOOD));
                    algorithm.run(observed, start, report);
                },
                experiment.iterations(),
                algorithm.predictions());
    }
}

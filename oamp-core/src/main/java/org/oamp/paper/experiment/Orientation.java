package org.oamp.paper.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.oamp.common.Algorithm;
import org.oamp.common.Signs;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.paper.methods.Observed;
import org.oamp.paper.methods.OptimalOamp;
import org.oamp.paper.methods.Origin;
import org.oamp.paper.methods.Recursion;
import org.oamp.paper.methods.SpectralEstimates;
import org.oamp.paper.simulation.Simulator;
import org.oamp.paper.simulation.Trial;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Sides;

/** The two ways in which a spectral start can point. An experiment can force either, to see what OAMP makes of it. */
public enum Orientation {
    TOWARD,
    AWAY;

    /** The signed cosines of the start as it points, and then of each of OAMP's estimates. There must be an outlier. */
    public Curve run(Experiment experiment, int threads) {
        Ensemble model = experiment.ensemble();
        Origin origin = Origin.of(SpectralEstimates.usable(model));
        Recursion oamp = new OptimalOamp(model, origin, experiment.iterations(), Algorithm.OAMP);
        int sign = this == TOWARD ? 1 : -1;
        int finalSign = model.hidesGlobalSign() ? sign : 1;
        return Curve.of(
                experiment.overTrials(
                        new Simulator(model, experiment.columns()),
                        threads,
                        trial -> cosines(model, origin, oamp, trial, sign)),
                Stream.concat(
                                Stream.of(origin.overlaps().map(w -> sign * Math.sqrt(w))),
                                oamp.predictions().stream().map(cos2 -> cos2.map(c -> finalSign * Math.sqrt(c))))
                        .toList());
    }

    private static List<Sides<Double>> cosines(Ensemble model, Origin origin, Recursion oamp, Trial trial, int sign) {
        Observed observed = Observed.of(model, trial);
        Sides<double[]> found = origin.iterates(observed, Signs.LIKELIHOOD);
        int turn = Vectors.cosine(found.u(), trial.signals().u()) < 0 ? -sign : sign;
        Sides<double[]> forced = found.map(vector -> Vectors.scaled(turn, vector));
        List<Sides<Double>> cosines = new ArrayList<>();
        cosines.add(forced.with(trial.signals(), Vectors::cosine));
        // Where the priors can tell, the likelier global sign turns the start back to where it was found.
        oamp.run(
                observed,
                model.hidesGlobalSign() ? forced : found,
                estimates -> cosines.add(estimates.with(trial.signals(), Vectors::cosine)));
        return cosines;
    }
}

package org.oamp.paper.experiment;

import java.util.List;
import java.util.Optional;
import org.oamp.common.Axis;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.paper.simulation.Decomposition;
import org.oamp.paper.simulation.Simulator;
import org.oamp.plugin.Plugins;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Hint;
import org.oamp.theory.MasterEquation;
import org.oamp.theory.Outlier;
import org.oamp.theory.ScalarChannel;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
import org.oamp.theory.StateEvolution;
import org.oamp.theory.StateEvolution.State;

/** A rank-one model as a front end sees it: what theory predicts for it, and the experiments on it. */
public final class Scenario {
    private final Ensemble ensemble;

    /** An outlier; see {@link Outlier}. */
    public record Root(double eigenvalue, double massU, double massV, double massCross) {}

    /** The strengths between which an outlier lives; see {@link MasterEquation.Threshold}. */
    public record Onset(double edge, boolean upward, double appearsAt, double vanishesAt) {}

    /** One step of state evolution. */
    public record Level(double overlapU, double overlapV, double mmseU, double mmseV) {}

    /** The start and the first steps, then where the recursion ended and whether it had settled there. */
    public record Forecast(List<Level> steps, Level limit, boolean converged) {}

    private Scenario(Ensemble ensemble) {
        this.ensemble = ensemble;
    }

    public static Scenario of(String noise, double aspectRatio, double theta, String uPrior, String vPrior) {
        return new Scenario(Plugins.installed().ensemble(noise, aspectRatio, theta, uPrior, vPrior));
    }

    public Scenario withTheta(double theta) {
        return new Scenario(ensemble.withTheta(theta));
    }

    /** This model with a guess of every entry on one side. */
    public Scenario withGuess(Axis axis, double cosine) {
        return with(axis, new Hint.Guess(cosine));
    }

    /** This model with a share of the entries on one side known. */
    public Scenario withKnown(Axis axis, double share) {
        return with(axis, new Hint.Known(share));
    }

    public Experiment experiment(int columns, int trials, int iterations, Optional<Double> startCosine, long seed) {
        return new Experiment(ensemble, columns, trials, iterations, startCosine, seed);
    }

    public List<Root> outliers() {
        return ensemble.outliers().stream()
                .map(o -> new Root(o.eigenvalue(), o.massU(), o.massV(), o.massCross()))
                .toList();
    }

    public List<Onset> thresholds() {
        return ensemble.masterEquation().thresholds().stream()
                .map(t -> new Onset(t.edge(), t.upward(), t.appearsAt(), t.vanishesAt()))
                .toList();
    }

    public double nullMass(Axis axis) {
        return ensemble.nullMass().get(Side.of(axis));
    }

    /** The density of the noise's eigenvalues. */
    public double density(double eigenvalue) {
        return ensemble.law().density(eigenvalue);
    }

    public double distanceToBulk(double eigenvalue) {
        return Math.abs(eigenvalue - ensemble.law().nearestInSupport(eigenvalue));
    }

    /** The eigenvalues of one draw. */
    public double[] eigenvalues(int columns, long seed) {
        Decomposition matrix = new Simulator(ensemble, columns).draw(seed).matrix();
        return Vectors.of(matrix.rank(), matrix::eigenvalue);
    }

    /** Optimal OAMP's state evolution, from guesses with this cosine or else from the outliers. */
    public Forecast forecast(Optional<Double> startCosine, int steps) {
        StateEvolution evolution = new StateEvolution(ensemble);
        State start = startCosine
                .map(c -> evolution.startAt(new Sides<>(c * c, c * c)))
                .orElseGet(evolution::spectralStart);
        List<State> states = evolution.evolve(start, steps);
        StateEvolution.FixedPoint end = evolution.fixedPoint(states.get(steps));
        return new Forecast(states.stream().map(Scenario::level).toList(), level(end.state()), end.converged());
    }

    private static Level level(State state) {
        Sides<Double> w = state.overlap();
        return new Level(w.u(), w.v(), state.mmse().u(), state.mmse().v());
    }

    private Scenario with(Axis axis, Hint hint) {
        Sides<Hint> hints = ensemble.channels().map(ScalarChannel::hint);
        return new Scenario(ensemble.withHints(Sides.of(side -> side == Side.of(axis) ? hint : hints.get(side))));
    }
}

package org.oamp.paper.experiment;

import java.util.List;
import org.oamp.common.Axis;
import org.oamp.numerics.kernel.Workers;
import org.oamp.paper.simulation.Instance;
import org.oamp.plugin.Plugins;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Side;

/** A whole matrix drawn from a model, with the signals that are in it. The arrays are not copied. */
public final class Example {
    private final Instance instance;

    public Example(
            int rows,
            int columns,
            String noise,
            List<Double> thetas,
            String uPrior,
            String vPrior,
            long seed,
            int threads) {
        Ensemble model = Plugins.installed().ensemble(noise, (double) rows / columns, 0, uPrior, vPrior);
        try (Workers workers = new Workers(threads)) {
            instance = Instance.draw(rows, columns, model.law(), thetas, model.priors(), seed, workers);
        }
    }

    public double[][] matrix() {
        return instance.matrix();
    }

    /** For each row or column, its entry in each signal. */
    public double[][] signals(Axis axis) {
        return instance.signals().get(Side.of(axis));
    }

    /** The squared cosine of one component of an estimate with its signal. */
    public double cos2(Axis axis, double[][] estimate, int component) {
        return Instance.cos2(estimate, signals(axis), component);
    }
}

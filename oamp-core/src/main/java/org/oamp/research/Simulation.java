package org.oamp.research;

import org.oamp.theory.Sides;

/** One draw from a model, with the signals that are in it. */
public final class Simulation {
    private final Sides<double[]> signals;
    private final Observation observation;

    Simulation(Sides<double[]> signals, Observation observation) {
        this.signals = signals;
        this.observation = observation;
    }

    /** A copy of the rows' signal. */
    public double[] u() {
        return signals.u().clone();
    }

    /** A copy of the columns' signal. */
    public double[] v() {
        return signals.v().clone();
    }

    /** The matrix and its side information. All runs see one matrix, which keeps four vectors a side for each step. */
    public Observation observation() {
        return observation;
    }
}

package org.oamp.research;

import org.oamp.theory.StateEvolution.State;

/** The state of optimal OAMP at one step. An estimate's squared cosine is one less its mmse. */
public final class Accuracy {
    private final State state;

    Accuracy(State state) {
        this.state = state;
    }

    /** The squared cosine of u's iterate with u: the paper's w1. */
    public double overlapU() {
        return state.overlap().u();
    }

    /** The squared cosine of v's iterate with v: the paper's w2. */
    public double overlapV() {
        return state.overlap().v();
    }

    /** The mean squared error of u's posterior mean. */
    public double mmseU() {
        return state.mmse().u();
    }

    /** The mean squared error of v's posterior mean. */
    public double mmseV() {
        return state.mmse().v();
    }

    @Override
    public String toString() {
        return "Accuracy[overlapU=" + overlapU() + ", overlapV=" + overlapV() + ", mmseU=" + mmseU() + ", mmseV="
                + mmseV() + "]";
    }
}

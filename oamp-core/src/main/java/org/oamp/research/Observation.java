package org.oamp.research;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.oamp.paper.methods.Observed;
import org.oamp.paper.simulation.Decomposition;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** A matrix with its side information, on which steps can be run. It is for one thread at a time. */
public final class Observation {
    private final Observed observed;
    private final Sides<double[][]> information;

    Observation(Ensemble ensemble, Decomposition matrix, Sides<double[][]> information) {
        observed = new Observed(
                ensemble,
                matrix,
                information.map(all -> Arrays.stream(all)
                        .mapToDouble(HintedInformation::number)
                        .toArray()));
        this.information = information;
    }

    /** Runs the steps as they are given, with no correction for the matrix's finite size. */
    public Trajectory run(Start start, List<Step> steps) {
        Sides<double[]> first = start.origin(observed.ensemble()).iterates(observed, start.signMethod());
        Sides<SideIterates> entries = information.map(SideIterates::new);
        Sides<List<double[]>> estimates = first.map(iterate -> new ArrayList<>(List.of(iterate)));
        for (Side side : Side.values()) {
            entries.get(side).add(first.get(side));
        }
        for (Step step : steps) {
            Sides<double[]> inputs = entries.with(step.updates().map(Update::input), SideIterates::apply);
            Sides<double[]> iterates = observed.matrix().apply(step.responses(), inputs);
            for (Side side : Side.values()) {
                entries.get(side).add(iterates.get(side));
                estimates
                        .get(side)
                        .add(entries.get(side).apply(step.updates().get(side).estimate()));
            }
        }
        return new Trajectory(entries.map(SideIterates::iterates), estimates);
    }
}

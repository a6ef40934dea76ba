package org.oamp.paper.experiment;

import java.util.List;
import java.util.stream.IntStream;
import org.oamp.common.Axis;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * One method's accuracy at each iteration. A spectral method has one.
 *
 * @param predicted empty where theory has nothing to say
 */
public record Curve(List<Sides<Average>> measured, List<Sides<Double>> predicted) {
    /** From each trial's accuracy at each iteration. */
    static Curve of(List<List<Sides<Double>>> trials, List<Sides<Double>> predicted) {
        return new Curve(
                IntStream.range(0, trials.get(0).size())
                        .mapToObj(t -> Sides.of(side -> Average.of(trials.stream()
                                .map(trial -> trial.get(t).get(side))
                                .toList())))
                        .toList(),
                predicted);
    }

    public List<Average> measured(Axis axis) {
        return measured.stream().map(both -> both.get(Side.of(axis))).toList();
    }

    public List<Double> predicted(Axis axis) {
        return predicted.stream().map(both -> both.get(Side.of(axis))).toList();
    }
}

package org.oamp.outcome;

import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.oamp.common.Axis;
import org.oamp.common.Diagnostics;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.law.Sketch;
import org.oamp.solver.prior.RowPrior;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** The diagnostics of an outcome. A matrix with no noise has no spectrum to show. */
public record OutcomeDiagnostics(Outcome outcome) implements Diagnostics {
    @Override
    public double[] bulkEigenvalues() {
        return sketch().map(sketch -> Vectors.map(sketch.eigenvalues(), x -> x / sketch.scale()))
                .orElse(new double[0]);
    }

    @Override
    public Map<Double, OptionalInt> outliers() {
        Map<Double, OptionalInt> outliers = new TreeMap<>(Comparator.reverseOrder());
        sketch().ifPresent(sketch ->
                sketch.outliers().forEach((value, owner) -> outliers.put(value / sketch.scale(), owner)));
        return Collections.unmodifiableMap(outliers);
    }

    @Override
    public double noiseDensity(double eigenvalue) {
        return sketch().map(sketch -> sketch.density().applyAsDouble(eigenvalue * sketch.scale()) * sketch.scale())
                .orElse(0.0);
    }

    @Override
    public double priorDensity(Axis side, int component, double value, double blur) {
        double sign = outcome.solution().signs().get(component);
        Iterator<RowPrior> priors =
                pick(side, outcome.solution().estimates()).priors().iterator();
        int index = component;
        RowPrior prior = priors.next();
        for (; index >= prior.width(); prior = priors.next()) {
            index -= prior.width();
        }
        return prior.blurredDensity(index, sign * value, blur * blur);
    }

    @Override
    public double[] accuracyByStep(Axis side, int component) {
        List<List<Double>> steps = Vectors.each(outcome.solution().verdict().accuracies(), step -> pick(side, step));
        return Vectors.of(steps.stream().filter(step -> component < step.size()).toList(), step -> step.get(component));
    }

    private <T> T pick(Axis side, Sides<T> sides) {
        return outcome.turned(sides).get(Side.of(side));
    }

    private Optional<Sketch> sketch() {
        return outcome.solution().background().sketch();
    }
}

package org.oamp.diagnostics;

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
import org.oamp.outcome.Outcome;
import org.oamp.solver.law.Sketch;
import org.oamp.solver.prior.RowPrior;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** The diagnostics of an outcome. A matrix with no noise has no spectrum to show. */
public record OutcomeDiagnostics(Outcome outcome) implements Diagnostics {

    @Override
    public double[] bulkEigenvalues() {
        return sketch().map(sketch -> Vectors.map(quantiles(sketch.bulk()), x -> x / sketch.scale()))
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
        return outcome.solution().verdict().accuracies().stream()
                .map(step -> pick(side, step))
                .filter(solved -> component < solved.size())
                .mapToDouble(solved -> solved.get(component))
                .toArray();
    }

    private <T> T pick(Axis side, Sides<T> sides) {
        return outcome.turned(sides).get(Side.of(side));
    }

    private Optional<Sketch> sketch() {
        return outcome.solution().background().sketch();
    }

    /** A node that stands for many eigenvalues spreads them toward its neighbours, but no further than its residual. */
    private static double[] quantiles(List<Node> nodes) {
        double total = Spectrum.count(nodes);
        double[] quantiles = new double[(int) Math.min(Sketch.MOST_NODES, Math.round(total))];
        int i = 0;
        double before = 0;
        for (int q = 0; q < quantiles.length; q++) {
            double position = (q + 0.5) * total / quantiles.length;
            while (i + 1 < nodes.size() && before + nodes.get(i).count() < position) {
                before += nodes.get(i++).count();
            }
            Node node = nodes.get(i);
            double offset = (position - before) / node.count() - 0.5;
            int toward = Math.max(0, Math.min(nodes.size() - 1, offset < 0 ? i - 1 : i + 1));
            double step = nodes.get(toward).value() - node.value();
            quantiles[q] = node.value()
                    + Math.abs(offset) * Math.copySign(Math.min(Math.abs(step), 2 * node.residual()), step);
        }
        return quantiles;
    }
}

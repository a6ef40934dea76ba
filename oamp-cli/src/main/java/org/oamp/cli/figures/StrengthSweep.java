package org.oamp.cli.figures;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.oamp.cli.chart.Panel;
import org.oamp.cli.chart.Scale;
import org.oamp.cli.chart.Series;
import org.oamp.cli.chart.Series.Ink;
import org.oamp.common.Axis;
import org.oamp.paper.experiment.Curve;
import org.oamp.paper.experiment.Experiment;
import org.oamp.paper.experiment.Method;
import org.oamp.paper.experiment.Scenario;

/** The final accuracy of some methods against the signal's strength. */
final class StrengthSweep {
    private final List<Double> simulatedAt;
    private final Map<Method, List<Curve>> results = new EnumMap<>(Method.class);
    private final List<Double> thresholds;
    private final Map<Method, SweptCurves> lines = new EnumMap<>(Method.class);

    private record SweptCurves(List<Double> strengths, List<Curve> curves) {}

    StrengthSweep(
            Lab lab,
            Scenario model,
            DoubleFunction<Experiment> atStrength,
            List<Method> simulated,
            List<Method> predicted) {
        simulatedAt = lab.simulatedStrengths();
        for (double theta : simulatedAt) {
            lab.progress().report("theta " + theta);
            atStrength
                    .apply(theta)
                    .run(simulated, lab.threads())
                    .forEach((method, curve) -> results.computeIfAbsent(method, first -> new ArrayList<>())
                            .add(curve));
        }
        thresholds = model.thresholds().stream()
                .map(Scenario.Onset::appearsAt)
                .filter(theta -> theta < Lab.LARGEST_STRENGTH)
                .toList();
        lab.progress().report("theory");
        for (Method method : predicted) {
            // RI-AMP's state evolution averages over a sample, and costs far more than the others.
            boolean costly = method == Method.AMP_S || method == Method.AMP_M;
            List<Double> strengths = Stream.concat(
                            Lab.strengths(simulatedAt.size() * (costly ? 2 : 8)).stream(), thresholds.stream())
                    .sorted()
                    .toList();
            List<Experiment> experiments =
                    strengths.stream().map(atStrength::apply).toList();
            lines.put(method, new SweptCurves(strengths, Experiment.predictAll(experiments, method, lab.threads())));
        }
    }

    Panel panel(String title, Axis axis) {
        List<Series> series = new ArrayList<>();
        series.add(Series.rules("An outlier appears", Ink.GREEN, thresholds));
        lines.forEach((method, line) -> series.add(
                Appearance.of(method).theory(line.strengths, ends(line.curves, curve -> curve.predicted(axis)))));
        results.forEach((method, curves) ->
                series.add(Appearance.of(method).simulation(simulatedAt, ends(curves, curve -> curve.measured(axis)))));
        return new Panel(
                title,
                new Scale("Signal strength θ", 0, Lab.LARGEST_STRENGTH + 0.06, 0.5),
                Figure.SQUARED_COSINE,
                series);
    }

    private static <T> List<T> ends(List<Curve> curves, Function<Curve, List<T>> values) {
        return curves.stream().map(values).map(all -> all.get(all.size() - 1)).toList();
    }
}

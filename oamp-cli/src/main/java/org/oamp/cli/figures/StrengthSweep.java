package org.oamp.cli.figures;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.oamp.cli.chart.Panel;
import org.oamp.cli.chart.Scale;
import org.oamp.cli.chart.Series;
import org.oamp.cli.chart.Series.Ink;
import org.oamp.paper.experiment.Average;
import org.oamp.paper.experiment.Experiment;
import org.oamp.paper.experiment.Method;
import org.oamp.theory.MasterEquation.Threshold;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** The final accuracy of some methods against the signal's strength. */
final class StrengthSweep {
    private final List<Double> simulatedAt;
    private final Map<Method, List<Sides<Average>>> results = new EnumMap<>(Method.class);
    private final List<Double> thresholds;
    private final Map<Method, Line> lines = new EnumMap<>(Method.class);

    private record Line(List<Double> strengths, List<Sides<Double>> values) {}

    StrengthSweep(Lab lab, DoubleFunction<Experiment> atStrength, List<Method> simulated, List<Method> predicted) {
        simulatedAt = lab.simulatedStrengths();
        for (double theta : simulatedAt) {
            lab.progress().report("theta " + theta);
            atStrength
                    .apply(theta)
                    .run(simulated, lab.workers())
                    .forEach((method, curve) -> results.computeIfAbsent(method, first -> new ArrayList<>())
                            .add(curve.last()));
        }
        thresholds = atStrength.apply(0).ensemble().masterEquation().thresholds().stream()
                .map(Threshold::appearsAt)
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
            List<Sides<Double>> values = lab.workers().map(strengths.size(), i -> {
                List<Sides<Double>> all = atStrength.apply(strengths.get(i)).predict(method);
                return all.get(all.size() - 1);
            });
            lines.put(method, new Line(strengths, values));
        }
    }

    Panel panel(String title, Side side) {
        List<Series> series = new ArrayList<>();
        series.add(Series.rules("An outlier appears", Ink.GREEN, thresholds));
        lines.forEach((method, line) -> series.add(Look.of(method).theory(side, line.strengths, line.values)));
        results.forEach((method, averages) -> series.add(Look.of(method).simulation(side, simulatedAt, averages)));
        return new Panel(
                title,
                new Scale("Signal strength θ", 0, Lab.LARGEST_STRENGTH + 0.06, 0.5),
                Figure.SQUARED_COSINE,
                series);
    }
}

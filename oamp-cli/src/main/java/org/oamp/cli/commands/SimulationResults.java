package org.oamp.cli.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.oamp.cli.output.Json;
import org.oamp.cli.output.Table;
import org.oamp.common.Axis;
import org.oamp.paper.experiment.Average;
import org.oamp.paper.experiment.Curve;
import org.oamp.paper.experiment.Experiment;
import org.oamp.paper.experiment.Method;

/** What {@code simulate} found at each strength, as JSON and as a table. */
final class SimulationResults {
    private final List<StrengthResult> results = new ArrayList<>();

    private record StrengthResult(double theta, Experiment experiment, Map<Method, Curve> curves) {}

    void add(double theta, Experiment experiment, Map<Method, Curve> curves) {
        results.add(new StrengthResult(theta, experiment, curves));
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (results.stream().anyMatch(result -> result.experiment.hasUnsignedOutliers())) {
            warnings.add("both priors are Gaussian, so the outliers' signs cannot be known;"
                    + " spectral estimates and starts use the best single outlier");
        }
        Curve amp = results.get(0).curves.get(Method.AMP);
        if (amp != null && amp.predicted(Axis.ROWS).isEmpty()) {
            warnings.add("amp takes the noise for i.i.d. Gaussian and this law is not, so it has no prediction;"
                    + " amp-s and amp-m suit any law");
        }
        return warnings;
    }

    Map<String, Object> data() {
        List<Map<String, Object>> sweep =
                results.stream().map(SimulationResults::data).toList();
        Map<String, Object> data = Json.object("warnings", warnings());
        data.putAll(sweep.size() == 1 ? sweep.get(0) : Json.object("sweep", sweep));
        return data;
    }

    private static Map<String, Object> data(StrengthResult result) {
        Map<String, Object> methods = Json.object();
        result.curves.forEach((method, curve) -> {
            Map<String, Object> lists = Json.object();
            for (Axis axis : List.of(Axis.ROWS, Axis.COLUMNS)) {
                String suffix = axis == Axis.ROWS ? "_u" : "_v";
                List<Average> averages = curve.measured(axis);
                lists.put("cos2" + suffix, averages.stream().map(Average::mean).toList());
                lists.put(
                        "standard_error" + suffix,
                        averages.stream().map(Average::standardError).toList());
                if (!curve.predicted(axis).isEmpty()) {
                    lists.put("predicted_cos2" + suffix, curve.predicted(axis));
                }
            }
            methods.put(Json.word(method), lists);
        });
        return Json.object("theta", result.theta(), "methods", methods);
    }

    /** Every iteration for one strength, and the last for each strength of a sweep. */
    String text() {
        Table table = Table.of(
                        "theta",
                        "method",
                        "iteration",
                        "cos2_u",
                        "se_u",
                        "predicted_u",
                        "cos2_v",
                        "se_v",
                        "predicted_v")
                .withDecimals(4);
        for (StrengthResult result : results) {
            result.curves.forEach((method, curve) -> {
                int count = curve.measured(Axis.ROWS).size();
                for (int t = results.size() == 1 ? 0 : count - 1; t < count; t++) {
                    List<Object> row =
                            new ArrayList<>(List.of(Double.toString(result.theta), Json.word(method), t + 1));
                    for (Axis axis : List.of(Axis.ROWS, Axis.COLUMNS)) {
                        Average average = curve.measured(axis).get(t);
                        List<Double> predicted = curve.predicted(axis);
                        row.addAll(List.of(average.mean(), average.standardError()));
                        row.add(predicted.isEmpty() ? Double.NaN : predicted.get(t));
                    }
                    table.add(row.toArray());
                }
            });
        }
        int trials = results.get(0).experiment.trials();
        return "Mean squared cosines over " + trials + (trials == 1 ? " trial" : " trials")
                + ", with standard errors (se):\n" + table.text();
    }
}

package org.oamp.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.oamp.cli.output.Json;
import org.oamp.cli.output.Table;
import org.oamp.paper.experiment.Average;
import org.oamp.paper.experiment.Curve;
import org.oamp.paper.experiment.Experiment;
import org.oamp.paper.experiment.Method;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** What {@code simulate} found at each strength, as JSON and as a table. */
final class SimulationResults {
    private final List<Result> results = new ArrayList<>();

    private record Result(Experiment experiment, Map<Method, Curve> curves) {
        double theta() {
            return experiment.ensemble().theta();
        }
    }

    void add(Experiment experiment, Map<Method, Curve> curves) {
        results.add(new Result(experiment, curves));
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (results.stream().anyMatch(result -> result.experiment.hasUnsignedOutliers())) {
            warnings.add("both priors are Gaussian, so the outliers' signs cannot be known;"
                    + " spectral estimates and starts use the best single outlier");
        }
        Curve amp = results.get(0).curves.get(Method.AMP);
        if (amp != null && amp.predicted().isEmpty()) {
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

    private static Map<String, Object> data(Result result) {
        Map<String, Object> methods = Json.object();
        result.curves.forEach((method, curve) -> {
            Map<String, Object> lists = Json.object();
            for (Side side : Side.values()) {
                String suffix = side == Side.U ? "_u" : "_v";
                List<Average> averages =
                        curve.measured().stream().map(both -> both.get(side)).toList();
                lists.put("cos2" + suffix, averages.stream().map(Average::mean).toList());
                lists.put(
                        "standard_error" + suffix,
                        averages.stream().map(Average::standardError).toList());
                if (!curve.predicted().isEmpty()) {
                    lists.put(
                            "predicted_cos2" + suffix,
                            curve.predicted().stream()
                                    .map(both -> both.get(side))
                                    .toList());
                }
            }
            methods.put(method.key(), lists);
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
        for (Result result : results) {
            result.curves.forEach((method, curve) -> {
                int count = curve.measured().size();
                for (int t = results.size() == 1 ? 0 : count - 1; t < count; t++) {
                    Average u = curve.measured().get(t).u();
                    Average v = curve.measured().get(t).v();
                    Sides<Double> predicted = curve.predicted().isEmpty()
                            ? new Sides<>(Double.NaN, Double.NaN)
                            : curve.predicted().get(t);
                    table.add(
                            Double.toString(result.theta()),
                            method.key(),
                            t + 1,
                            u.mean(),
                            u.standardError(),
                            predicted.u(),
                            v.mean(),
                            v.standardError(),
                            predicted.v());
                }
            });
        }
        int trials = results.get(0).experiment.trials();
        return "Mean squared cosines over " + trials + (trials == 1 ? " trial" : " trials")
                + ", with standard errors (se):\n" + table.text();
    }
}

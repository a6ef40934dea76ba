package org.oamp.cli.commands;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.oamp.api.Range;
import org.oamp.cli.options.CommonOptions;
import org.oamp.cli.options.Flags;
import org.oamp.cli.options.ModelOptions;
import org.oamp.cli.output.Json;
import org.oamp.cli.output.Table;
import org.oamp.common.Axis;
import org.oamp.paper.experiment.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the paper predicts for a model. */
@Command(
        name = "theory",
        header = "Predict the outliers and the accuracy of a model, with no data.",
        description = {
            "",
            "Gives the limits for a large matrix: every outlier and its share of the signal, the strength at which each appears, and the accuracy of optimal OAMP at each step.",
            ""
        },
        footer = {
            "",
            "Example:",
            "  oamp theory --noise mu2 --delta 0.7 --theta 1 --u-prior rademacher --v-prior rademacher"
        })
final class TheoryCommand implements Callable<Integer> {
    @Option(names = "--delta", required = true, paramLabel = "D", description = "Rows over columns.")
    private double delta;

    @Option(names = "--theta", required = true, paramLabel = "T", description = "The signal's strength.")
    private double theta;

    @Mixin
    private ModelOptions model;

    @Option(names = "--iterations", paramLabel = "N", description = "The steps to list. Default: 10.")
    private int iterations = 10;

    @Option(
            names = "--start-cosine",
            paramLabel = "C",
            description = "Start from guesses with this cosine. Default: the best combination of the outliers.")
    private Optional<Double> startCosine = Optional.empty();

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() {
        Flags.within("--delta", delta, Range.above(0));
        Flags.within("--theta", theta, Range.atLeast(0).atMost(1e12));
        Flags.within("--iterations", iterations, Range.atLeast(0).atMost(100_000));
        startCosine.ifPresent(cosine ->
                Flags.within("--start-cosine", cosine, Range.atLeast(0).below(1)));
        Scenario scenario = model.scenario(delta, theta);
        print(scenario, scenario.forecast(startCosine, iterations));
        return 0;
    }

    private void print(Scenario scenario, Scenario.Forecast forecast) {
        Table outliers = outliers(scenario.outliers());
        Table thresholds = thresholds(scenario.thresholds());
        Table steps = states();
        IntStream.rangeClosed(0, iterations)
                .forEach(step -> add(steps, step, forecast.steps().get(step)));
        Table limit = add(states(), forecast.converged() ? "limit" : "unsettled", forecast.limit());
        Map<String, Object> limitData = new LinkedHashMap<>(limit.data().get(0));
        limitData.remove("step");
        limitData.put("converged", forecast.converged());

        common.print(
                Json.object(
                        "outliers",
                        outliers.data(),
                        "null_mass_u",
                        scenario.nullMass(Axis.ROWS),
                        "null_mass_v",
                        scenario.nullMass(Axis.COLUMNS),
                        "thresholds",
                        thresholds.data(),
                        "evolution",
                        steps.data(),
                        "fixed_point",
                        limitData),
                (outliers.data().isEmpty()
                                ? "No outlier: at this strength the spectrum shows no signal.\n"
                                : "Outliers, and the squared cosines of their vectors with u and v:\n"
                                        + outliers.text())
                        + "\nThe strength at which an outlier leaves each edge:\n" + thresholds.text()
                        + "\nState evolution (w is an iterate's squared cosine; 1 - mmse is the estimate's):\n"
                        + steps.followedBy(limit).text());
    }

    private static Table outliers(List<Scenario.Root> outliers) {
        Table table = Table.of("eigenvalue", "mass_u", "mass_v", "mass_cross").withDecimals(5);
        outliers.forEach(
                outlier -> table.add(outlier.eigenvalue(), outlier.massU(), outlier.massV(), outlier.massCross()));
        return table;
    }

    private static Table thresholds(List<Scenario.Onset> thresholds) {
        Table table = Table.of("edge", "side", "appears_at", "vanishes_at").withDecimals(5);
        thresholds.forEach(threshold -> table.add(
                threshold.edge(),
                threshold.upward() ? "above" : "below",
                threshold.appearsAt(),
                threshold.vanishesAt()));
        return table;
    }

    private static Table states() {
        return Table.of("step", "w_u", "w_v", "mmse_u", "mmse_v").withDecimals(5);
    }

    private static Table add(Table table, Object step, Scenario.Level level) {
        return table.add(step, level.overlapU(), level.overlapV(), level.mmseU(), level.mmseV());
    }
}

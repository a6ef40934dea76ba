package org.oamp.cli.commands;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.oamp.api.Range;
import org.oamp.cli.options.CommonOptions;
import org.oamp.cli.options.Flags;
import org.oamp.cli.options.ModelOptions;
import org.oamp.cli.options.SeedOption;
import org.oamp.cli.options.Strengths;
import org.oamp.cli.output.Json;
import org.oamp.cli.terminal.ProgressLine;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.paper.experiment.Experiment;
import org.oamp.paper.experiment.Method;
import org.oamp.paper.experiment.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Methods side by side over many trials. */
@Command(
        name = "simulate",
        header = "Compare methods over many trials of a model, beside their predictions.",
        description = {
            "",
            "Gives each method's mean squared cosine with u and with v, its standard error, and what theory predicts. No matrix is built, so a million columns are within reach.",
            ""
        },
        footer = {
            "",
            "Example:",
            "  oamp simulate --noise mu4 --delta 0.5 --theta 0.6:1.2:0.2 --u-prior rademacher \\",
            "      --v-prior rademacher --methods pca,amp-m,oamp"
        })
final class SimulateCommand implements Callable<Integer> {
    private static final Range FRACTIONS = Range.atLeast(0).below(1);

    @Option(names = "--delta", required = true, paramLabel = "D", description = "Rows over columns.")
    private double delta;

    @Option(
            names = "--theta",
            required = true,
            paramLabel = "T",
            description = "The signal's strength, or a sweep: T/T/... or FROM:TO:STEP.")
    private String theta;

    @Mixin
    private ModelOptions model;

    @Option(
            names = "--methods",
            split = ",",
            paramLabel = "LIST",
            description =
                    "Any of pca, oracle, spectral-mle, spectral-ngmc, oamp, oamp-printed, amp, amp-s and amp-m, with commas between. Default: pca,oamp.")
    private List<Method> methods = List.of(Method.PCA, Method.OAMP);

    @Option(names = "--columns", paramLabel = "N", description = "The number of columns. Default: 5000.")
    private int columns = 5_000;

    @Option(names = "--trials", paramLabel = "K", description = "The trials to average. Default: 20.")
    private int trials = 20;

    @Option(
            names = "--iterations",
            paramLabel = "I",
            description = "The estimates that an iterative method makes; the first is its denoised start. Default: 10.")
    private int iterations = 10;

    @Option(
            names = "--start-cosine",
            paramLabel = "C",
            description = "Start iterative methods from guesses with this cosine. Default: from the outliers.")
    private Optional<Double> startCosine = Optional.empty();

    @Option(
            names = "--u-side",
            paramLabel = "INFO",
            description =
                    "Side information on u at every step: guess:C, a guess with cosine C, or known:S, the values of a share S of the entries. Default: none.")
    private String uSide = "none";

    @Option(names = "--v-side", paramLabel = "INFO", description = "The same for v.")
    private String vSide = "none";

    @Mixin
    private SeedOption seed;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() {
        Flags.within("--delta", delta, Range.above(0));
        Flags.within("--columns", columns, Range.atLeast(2));
        Flags.within("--trials", trials, Range.atLeast(1).atMost(1e6));
        Flags.within("--iterations", iterations, Range.atLeast(1).atMost(200));
        startCosine.ifPresent(cosine -> Flags.within("--start-cosine", cosine, FRACTIONS));
        double[] strengths = Strengths.parse(theta);
        Scenario scenario = model.scenario(delta, strengths[0]);
        scenario = informed(scenario, Axis.ROWS, "--u-side", uSide);
        scenario = informed(scenario, Axis.COLUMNS, "--v-side", vSide);

        SimulationResults results = new SimulationResults();
        try (ProgressLine progress = common.progress()) {
            for (double strength : strengths) {
                progress.report("Simulating at theta " + strength);
                Experiment experiment =
                        scenario.withTheta(strength).experiment(columns, trials, iterations, startCosine, seed.value);
                results.add(
                        strength,
                        experiment,
                        experiment.run(methods.stream().distinct().toList(), common.threads()));
            }
        }
        Map<String, Object> data = settings();
        data.putAll(results.data());
        common.warn(results.warnings());
        common.print(data, results.text());
        return 0;
    }

    private static Scenario informed(Scenario scenario, Axis axis, String flag, String spec) {
        String amount = spec.substring(spec.indexOf(':') + 1);
        if (spec.startsWith("guess:")) {
            return scenario.withGuess(axis, Flags.number("the cosine of " + flag, amount, FRACTIONS));
        }
        if (spec.startsWith("known:")) {
            return scenario.withKnown(axis, Flags.number("the share of " + flag, amount, FRACTIONS));
        }
        if (spec.equals("none")) {
            return scenario;
        }
        throw new InvalidInputException(flag + " must be none, guess:COSINE or known:SHARE, got '" + spec + "'");
    }

    private Map<String, Object> settings() {
        Map<String, Object> data =
                Json.object("noise", model.noise, "delta", delta, "u_prior", model.uPrior, "v_prior", model.vPrior);
        data.putAll(Json.object("u_side", uSide, "v_side", vSide, "start_cosine", startCosine));
        data.putAll(Json.object("columns", columns, "trials", trials, "iterations", iterations, "seed", seed.value));
        return data;
    }
}

package org.oamp.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.oamp.api.Range;
import org.oamp.cli.output.Json;
import org.oamp.cli.output.Table;
import org.oamp.cli.terminal.ProgressLine;
import org.oamp.common.InvalidInputException;
import org.oamp.experiment.Average;
import org.oamp.experiment.Curve;
import org.oamp.experiment.Experiment;
import org.oamp.experiment.Method;
import org.oamp.kernel.Workers;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Hint;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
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
    /** Far beyond this, an outlier's mass rounds to one. */
    private static final Range STRENGTHS = Range.atLeast(0).atMost(1e4);

    private static final Range FRACTIONS = Range.atLeast(0).below(1);
    private static final int LONGEST_SWEEP = 1_000;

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
            paramLabel = "LIST",
            description =
                    "Any of pca, oracle, spectral-mle, spectral-ngmc, oamp, oamp-printed, amp, amp-s and amp-m, with commas between. Default: pca,oamp.")
    private String methodList = "pca,oamp";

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

    private record Result(Experiment experiment, Map<Method, Curve> curves) {
        double theta() {
            return experiment.ensemble().theta();
        }
    }

    @Override
    public Integer call() {
        Flags.within("--delta", delta, Range.above(0));
        Flags.within("--columns", columns, Range.atLeast(2));
        Flags.within("--trials", trials, Range.atLeast(1).atMost(1e6));
        Flags.within("--iterations", iterations, Range.atLeast(1).atMost(200));
        startCosine.ifPresent(cosine -> Flags.within("--start-cosine", cosine, FRACTIONS));
        double[] strengths = strengths();
        List<Method> methods = Arrays.stream(methodList.split(",", -1))
                .map(Method::named)
                .distinct()
                .toList();
        Ensemble ensemble = Ensemble.of(model.law(delta), delta, strengths[0], model.priors())
                .withHints(new Sides<>(hint("--u-side", uSide), hint("--v-side", vSide)));

        List<Result> results = new ArrayList<>();
        try (ProgressLine progress = common.progress();
                Workers workers = new Workers(common.threads())) {
            for (double strength : strengths) {
                progress.report("Simulating at theta " + strength);
                Experiment experiment = new Experiment(
                        ensemble.withTheta(strength), columns, trials, iterations, startCosine, seed.value);
                results.add(new Result(experiment, experiment.run(methods, workers)));
            }
        }
        common.warn(warnings(results));
        common.print(data(results), text(results));
        return 0;
    }

    private double[] strengths() {
        String[] parts = theta.split(":", -1);
        if (parts.length != 3) {
            return Flags.numbers("--theta", theta, STRENGTHS);
        }
        double from = Flags.number("the start of --theta", parts[0], STRENGTHS);
        double to =
                Flags.number("the end of --theta", parts[1], Range.atLeast(from).atMost(1e4));
        double step = Flags.number("the step of --theta", parts[2], Range.above(0));
        double count = Math.floor((to - from) / step + 1e-9) + 1;
        Flags.within(
                "the number of strengths in --theta", count, Range.atLeast(1).atMost(LONGEST_SWEEP));
        // In decimal, so that 0.1:0.3:0.1 ends at 0.3.
        return IntStream.range(0, (int) count)
                .mapToObj(i -> BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(i)))
                .mapToDouble(offset -> offset.add(BigDecimal.valueOf(from)).doubleValue())
                .toArray();
    }

    private static Hint hint(String flag, String spec) {
        String amount = spec.substring(spec.indexOf(':') + 1);
        if (spec.startsWith("guess:")) {
            return new Hint.Guess(Flags.number("the cosine of " + flag, amount, FRACTIONS));
        }
        if (spec.startsWith("known:")) {
            return new Hint.Known(Flags.number("the share of " + flag, amount, FRACTIONS));
        }
        if (spec.equals("none")) {
            return Hint.none();
        }
        throw new InvalidInputException(flag + " must be none, guess:COSINE or known:SHARE, got '" + spec + "'");
    }

    private static List<String> warnings(List<Result> results) {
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

    private Map<String, Object> data(List<Result> results) {
        Map<String, Object> data =
                Json.object("noise", model.noise, "delta", delta, "u_prior", model.uPrior, "v_prior", model.vPrior);
        data.putAll(Json.object("u_side", uSide, "v_side", vSide, "start_cosine", startCosine));
        data.putAll(Json.object("columns", columns, "trials", trials, "iterations", iterations, "seed", seed.value));
        data.put("warnings", warnings(results));
        List<Map<String, Object>> sweep =
                results.stream().map(SimulateCommand::data).toList();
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
    private String text(List<Result> results) {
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
        return "Mean squared cosines over " + trials + (trials == 1 ? " trial" : " trials")
                + ", with standard errors (se):\n" + table.text();
    }
}

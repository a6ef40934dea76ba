package org.oamp.cli.figures;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.oamp.cli.chart.Panel;
import org.oamp.cli.chart.Scale;
import org.oamp.cli.chart.Series;
import org.oamp.cli.chart.Series.Ink;
import org.oamp.cli.chart.Series.Mark;
import org.oamp.common.Axis;
import org.oamp.paper.experiment.Curve;
import org.oamp.paper.experiment.Method;
import org.oamp.paper.experiment.Orientation;
import org.oamp.paper.experiment.Scenario;

/** The settings and the layout of each of the paper's figures. */
public final class PaperFigures {
    static final int COUNT = 5;

    private static final String RADEMACHER = "rademacher";
    private static final String GAUSSIAN = "gaussian";

    private static final int SPECTRAL_COLUMNS = 5_000;
    private static final int GAUSSIAN_COLUMNS = 8_000;
    private static final int ORIENTATION_COLUMNS = 20_000;
    private static final int RIVAL_COLUMNS = 10_000;

    private PaperFigures() {}

    public static Figure make(int number, Lab lab) {
        return switch (number) {
            case 1 -> spectra(lab);
            case 2 -> relativeSigns(lab);
            case 3 -> gaussianNoise(lab);
            case 4 -> globalSigns(lab);
            case 5 -> rivals(lab);
            default -> throw new IllegalArgumentException("there is no figure " + number);
        };
    }

    private static Figure spectra(Lab lab) {
        return new Figure(
                1,
                "One signal can make several outliers",
                "The eigenvalues of YYᵀ in one draw with N = " + lab.columns(SPECTRAL_COLUMNS) + " and θ = 1.5."
                        + " μ₂ is a semicircle on [2, 4], and μ₃ is two, on [2, 4] and [6, 8].",
                3,
                List.of(
                        spectrum(lab, "(a) Marchenko–Pastur, δ = 0.6", "mp", 0.6, 5, 1),
                        spectrum(lab, "(b) μ₂, δ = 0.7", "mu2", 0.7, 7.5, 0.8),
                        spectrum(lab, "(c) μ₃, δ = 0.8", "mu3", 0.8, 12, 0.4)));
    }

    private static Panel spectrum(Lab lab, String title, String noise, double delta, double width, double height) {
        lab.progress().report(noise);
        Scenario model = Scenario.of(noise, delta, 1.5, RADEMACHER, RADEMACHER);
        return Spectra.panel(
                title,
                model,
                model.eigenvalues(lab.columns(SPECTRAL_COLUMNS), lab.seed()),
                new Scale("Eigenvalue λ", 0, width, width > 10 ? 2 : 1),
                new Scale("Density", -0.04 * height, 1.04 * height, height > 0.5 ? 0.2 : 0.1));
    }

    private static Figure relativeSigns(Lab lab) {
        StrengthSweep mle = signSweep(lab, Scenario.of("mu2", 0.7, 0, RADEMACHER, GAUSSIAN), Method.SPECTRAL_MLE);
        StrengthSweep ngmc =
                signSweep(lab, Scenario.of("mu3", 0.8, 0, "student-t:df=5", GAUSSIAN), Method.SPECTRAL_NGMC);
        return new Figure(
                2,
                "Outliers combined with estimated signs reach the oracle bound",
                "Top: maximum likelihood, with Rademacher u, noise μ₂ and δ = 0.7. Bottom: the cubic moment contrast,"
                        + " with Student-t u (5 degrees of freedom), noise μ₃ and δ = 0.8. v is Gaussian. "
                        + lab.scale(SPECTRAL_COLUMNS),
                2,
                List.of(
                        mle.panel("(a) MLE, u", Axis.ROWS),
                        mle.panel("(b) MLE, v", Axis.COLUMNS),
                        ngmc.panel("(c) NGMC, u", Axis.ROWS),
                        ngmc.panel("(d) NGMC, v", Axis.COLUMNS)));
    }

    private static StrengthSweep signSweep(Lab lab, Scenario model, Method signed) {
        return new StrengthSweep(
                lab,
                model,
                theta -> lab.experiment(model.withTheta(theta), SPECTRAL_COLUMNS, Optional.empty()),
                List.of(Method.PCA, signed),
                List.of(Method.PCA, Method.ORACLE));
    }

    private static Figure gaussianNoise(Lab lab) {
        lab.progress().report("trials");
        Map<Method, Curve> curves = lab.experiment(
                        Scenario.of("mp", 0.6, 2, RADEMACHER, RADEMACHER), GAUSSIAN_COLUMNS, Optional.of(0.2))
                .run(List.of(Method.PCA, Method.AMP, Method.OAMP), lab.threads());
        return new Figure(
                3,
                "Under Gaussian noise, OAMP and AMP reach one fixed point",
                "Rademacher signals with δ = 0.6 and θ = 2. Both start from guesses with cosine 0.2. "
                        + lab.scale(GAUSSIAN_COLUMNS),
                2,
                List.of(byIteration("(a) u", Axis.ROWS, curves), byIteration("(b) v", Axis.COLUMNS, curves)));
    }

    private static Panel byIteration(String title, Axis axis, Map<Method, Curve> curves) {
        List<Series> series = new ArrayList<>();
        curves.forEach((method, curve) -> series.addAll(both(Appearance.of(method), axis, 1, curve)));
        return new Panel(title, iterations(1), Figure.SQUARED_COSINE, series);
    }

    /** A spectral method's one value is drawn at every iteration. */
    private static <T> List<T> held(List<T> values) {
        return values.size() > 1 ? values : Collections.nCopies(Lab.ITERATIONS, values.get(0));
    }

    private static Figure globalSigns(Lab lab) {
        return new Figure(
                4,
                "An asymmetric prior reveals the sign of the signal",
                "Spectrally started OAMP with noise μ₂, δ = 0.7 and θ = 1, from a start forced to point either way."
                        + " Iteration 0 is that start. Under the three-point prior both runs coincide once the sign is"
                        + " estimated; under the Rademacher prior they stay mirror images. "
                        + lab.scale(ORIENTATION_COLUMNS),
                2,
                List.of(
                        orientations(lab, "(a) Three-point prior, v", "three-point"),
                        orientations(lab, "(b) Rademacher prior, v", RADEMACHER)));
    }

    private static Panel orientations(Lab lab, String title, String prior) {
        lab.progress().report(prior);
        Scenario model = Scenario.of("mu2", 0.7, 1, prior, prior);
        List<Series> series = new ArrayList<>();
        for (Orientation orientation : Orientation.values()) {
            Appearance look = orientation == Orientation.TOWARD
                    ? new Appearance("Start points toward the signal", Mark.STAR, Ink.RED)
                    : new Appearance("Start points away", Mark.CIRCLE, Ink.BLUE);
            Curve curve = orientation.run(lab.experiment(model, ORIENTATION_COLUMNS, Optional.empty()), lab.threads());
            series.addAll(both(look, Axis.COLUMNS, 0, curve));
        }
        return new Panel(title, iterations(0), new Scale("Cosine with the signal", -1.08, 1.08, 0.5), series);
    }

    private static Figure rivals(Lab lab) {
        Scenario model = Scenario.of("mu4", 0.5, 0, RADEMACHER, RADEMACHER);
        List<Method> methods = List.of(Method.PCA, Method.AMP_S, Method.AMP_M, Method.OAMP);
        StrengthSweep sweep = new StrengthSweep(
                lab,
                model,
                theta -> lab.experiment(
                        model.withTheta(theta),
                        RIVAL_COLUMNS,
                        model.withTheta(theta).outliers().isEmpty() ? Optional.of(0.1) : Optional.empty()),
                methods,
                methods);
        return new Figure(
                5,
                "OAMP against PCA and RI-AMP",
                "Accuracy at iteration " + Lab.ITERATIONS + ", with Rademacher signals, δ = 0.5 and noise μ₄, a"
                        + " semicircle on [1, 3]. OAMP starts from all outliers, and AMP-S and AMP-M from the top one;"
                        + " with no outlier, all start from guesses with cosine 0.1. At low strengths AMP-S loses what"
                        + " its start had, as its state evolution predicts. " + lab.scale(RIVAL_COLUMNS),
                2,
                List.of(sweep.panel("(a) u", Axis.ROWS), sweep.panel("(b) v", Axis.COLUMNS)));
    }

    private static Scale iterations(int first) {
        return new Scale("Iteration", first - 0.4, Lab.ITERATIONS + 0.4, 1);
    }

    private static List<Series> both(Appearance look, Axis axis, int firstIteration, Curve curve) {
        List<Double> iterations = IntStream.rangeClosed(firstIteration, Lab.ITERATIONS)
                .asDoubleStream()
                .boxed()
                .toList();
        return List.of(
                look.theory(iterations, held(curve.predicted(axis))),
                look.simulation(iterations, held(curve.measured(axis))));
    }
}

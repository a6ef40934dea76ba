package org.oamp.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.Fit;
import org.oamp.cli.chart.Panel;
import org.oamp.cli.chart.Plot;
import org.oamp.cli.chart.Scale;
import org.oamp.cli.chart.Series;
import org.oamp.cli.chart.Series.Ink;
import org.oamp.cli.chart.Series.Mark;
import org.oamp.cli.chart.Series.Point;
import org.oamp.common.Axis;
import org.oamp.common.Component;
import org.oamp.common.Diagnostics;
import org.oamp.common.Status;

/** The report's charts that need no script. */
final class ReportCharts {
    private static final int MOST_COMPONENTS = 8;
    private static final int BINS = 50;
    private static final int LEAST_FOR_A_HISTOGRAM = 5;

    /** With outliers this many times its edge, the bulk gets a panel of its own. */
    private static final double FAR_OUTLIERS = 2.5;

    private static final int CURVE_POINTS = 240;

    /** A prior is drawn through this much noise, so that its atoms show as peaks. */
    private static final double BLUR = 0.08;

    private static final Map<Axis, String> SIDES = new TreeMap<>(Map.of(Axis.ROWS, "rows", Axis.COLUMNS, "columns"));

    private ReportCharts() {}

    /** The components that get charts. */
    static IntStream shown(Fit fit) {
        return IntStream.range(0, Math.min(MOST_COMPONENTS, fit.rank()));
    }

    /** Each component's share of the variance, and the running total. */
    static String scree(Fit fit) {
        List<Point> each = new ArrayList<>();
        List<Point> together = new ArrayList<>();
        double total = 0;
        for (Component component : fit.components()) {
            total += 100 * component.varianceExplained();
            each.add(new Point(each.size() + 1, 100 * component.varianceExplained()));
            together.add(new Point(each.size(), total));
        }
        if (!(total > 0)) {
            return "";
        }
        Scale across = Scale.counting("component", fit.rank());
        double most = each.stream().mapToDouble(Point::y).max().orElseThrow();
        List<Series> cumulative = List.of(
                new Series("cumulative", Mark.LINE, Ink.BLUE, together),
                new Series("cumulative", Mark.CIRCLE, Ink.BLUE, together));
        return Plot.toSvg(
                "The variance explained",
                2,
                List.of(
                        new Panel(
                                "Each component",
                                across,
                                Scale.covering("% of the variance", 0, 1.05 * most),
                                List.of(new Series("one component", Mark.BARS, Ink.SKY, each))),
                        new Panel(
                                "Cumulative",
                                across,
                                Scale.covering("% of the variance", 0, 1.05 * total),
                                cumulative.subList(0, fit.rank() > 2 * MOST_COMPONENTS ? 1 : 2))));
    }

    /** It is of singular values, whose density stays bounded near zero. */
    static String spectrum(Fit fit) {
        Diagnostics diagnostics = fit.diagnostics();
        double[] bulk = Arrays.stream(diagnostics.bulkEigenvalues())
                .map(eigenvalue -> Math.sqrt(Math.max(0, eigenvalue)))
                .sorted()
                .toArray();
        if (bulk.length < LEAST_FOR_A_HISTOGRAM || bulk[bulk.length - 1] - bulk[0] < 1e-6) {
            return "<p>The noise has too few distinct singular values to show a spectrum.</p>";
        }
        double low = bulk[0];
        double high = bulk[bulk.length - 1];
        Series bars =
                new Series("singular values", Mark.BARS, Ink.SKY, histogram(bulk, Math.min(BINS, 1 + bulk.length / 5)));
        double peak = 1.25 * bars.points().stream().mapToDouble(Point::y).max().orElseThrow();
        Series curve = new Series(
                "smoothed bulk",
                Mark.LINE,
                Ink.BLACK,
                curve(low, high, x -> Math.min(peak, 2 * x * diagnostics.noiseDensity(x * x))));
        List<Double> all =
                diagnostics.outliers().keySet().stream().map(Math::sqrt).toList();
        double least = all.stream().reduce(low, Math::min);
        double most = 1.02 * all.stream().reduce(high, Math::max);
        List<Double> ends = most > FAR_OUTLIERS * high ? List.of(most, 1.3 * high) : List.of(most);
        List<Panel> panels = ends.stream()
                .map(end -> new Panel(
                        end < most ? "The bulk, enlarged" : "",
                        Scale.covering("singular value over the noise scale", least, end),
                        Scale.covering("density", 0, peak),
                        Stream.of(bars, curve, outliers(diagnostics, true, end), outliers(diagnostics, false, end))
                                .filter(one -> !one.points().isEmpty())
                                .toList()))
                .toList();
        return Plot.toSvg("The spectrum", panels.size(), panels);
    }

    /** Empty where no prior shaped the estimates. */
    static String priors(Fit fit) {
        if (fit.status() == Status.SHRUNKEN_PCA) {
            return "";
        }
        List<Panel> panels = detected(fit)
                .mapToObj(c -> {
                    List<Series> curves = SIDES.entrySet().stream()
                            .map(side -> new Series(
                                    side.getValue(),
                                    Mark.LINE,
                                    ink(side.getKey()),
                                    curve(-4, 4, x -> fit.diagnostics().priorDensity(side.getKey(), c, x, BLUR))))
                            .toList();
                    double peak = curves.stream()
                            .flatMap(one -> one.points().stream())
                            .mapToDouble(Point::y)
                            .max()
                            .orElse(0);
                    return new Panel(
                            "Component " + (c + 1),
                            Scale.covering("value", -4, 4),
                            Scale.covering("density", 0, Math.max(0.1, peak)),
                            curves);
                })
                .toList();
        return grid("The priors", panels);
    }

    /** Empty unless steps were taken under a model that fits, since only the model predicts each step's accuracy. */
    static String accuracy(Fit fit) {
        List<Panel> panels = detected(fit)
                .filter(c -> fit.modelFits() && fit.diagnostics().accuracyByStep(Axis.ROWS, c).length > 0)
                .mapToObj(c -> {
                    Component component = fit.components().get(c);
                    List<Series> series = new ArrayList<>();
                    SIDES.forEach((side, name) -> {
                        double[] steps = fit.diagnostics().accuracyByStep(side, c);
                        List<Point> points = new ArrayList<>(List.of(
                                new Point(-1, side == Axis.ROWS ? component.pcaCos2U() : component.pcaCos2V())));
                        IntStream.range(0, steps.length).forEach(step -> points.add(new Point(step, steps[step])));
                        series.add(new Series(name, Mark.LINE, ink(side), points));
                        series.add(new Series("PCA", Mark.SQUARE, Ink.BLACK, points.subList(0, 1)));
                    });
                    double least = series.stream()
                            .flatMap(one -> one.points().stream())
                            .mapToDouble(Point::y)
                            .min()
                            .orElseThrow();
                    return new Panel(
                            "Component " + (c + 1),
                            Scale.covering("step", -1, Math.max(3, fit.iterations())),
                            Scale.covering("predicted squared cosine", Math.max(0, least - 0.03), 1),
                            series);
                })
                .toList();
        return grid("Accuracy by step", panels);
    }

    private static IntStream detected(Fit fit) {
        return shown(fit).filter(c -> fit.components().get(c).detected());
    }

    private static String grid(String title, List<Panel> panels) {
        return panels.isEmpty() ? "" : Plot.toSvg(title, panels.size() == 4 ? 2 : Math.min(3, panels.size()), panels);
    }

    private static Series outliers(Diagnostics diagnostics, boolean reported, double end) {
        List<Double> positions = diagnostics.outliers().entrySet().stream()
                .filter(outlier -> outlier.getValue().isPresent() == reported)
                .map(outlier -> Math.sqrt(outlier.getKey()))
                .filter(position -> position <= end)
                .toList();
        return Series.rules(
                reported ? "outlier of a component" : "other outlier", reported ? Ink.RED : Ink.GREEN, positions);
    }

    private static List<Point> histogram(double[] sorted, int wanted) {
        int bins = Math.max(2, wanted);
        double width = (sorted[sorted.length - 1] - sorted[0]) / bins;
        int[] counts = new int[bins];
        Arrays.stream(sorted).forEach(x -> counts[Math.min(bins - 1, (int) ((x - sorted[0]) / width))]++);
        return IntStream.range(0, bins)
                .mapToObj(bin -> new Point(sorted[0] + (bin + 0.5) * width, counts[bin] / width / sorted.length))
                .toList();
    }

    private static List<Point> curve(double low, double high, DoubleUnaryOperator function) {
        return IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToDouble(i -> low + (high - low) * i / CURVE_POINTS)
                .mapToObj(x -> new Point(x, function.applyAsDouble(x)))
                .filter(point -> Double.isFinite(point.y()))
                .toList();
    }

    private static Ink ink(Axis side) {
        return side == Axis.ROWS ? Ink.BLUE : Ink.ORANGE;
    }
}

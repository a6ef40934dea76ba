package org.oamp.cli.report;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.oamp.cli.chart.Panel;
import org.oamp.cli.chart.Plot;
import org.oamp.cli.chart.Scale;
import org.oamp.cli.chart.Series;
import org.oamp.cli.chart.Series.Ink;
import org.oamp.cli.chart.Series.Mark;
import org.oamp.cli.chart.Series.Point;

/** The first scores over time, where the rows' names are dates. */
final class TimeChart {
    /** As ISO 8601 orders them, from a month down to a second. Any zone is passed over. */
    private static final Pattern DATE = Pattern.compile(
            "(\\d{4})[-/](\\d{1,2})(?:[-/](\\d{1,2})(?:[T ](\\d{1,2}):(\\d\\d)(?::(\\d\\d))?[-+:.\\dZ ]*)?)?");

    private static final int MOST_COMPONENTS = 3;
    private static final int STRETCHES = 500;
    private static final double DAY = 86_400;
    private static final double YEAR = 365.2425 * DAY;

    /** A shorter span is counted from its start. */
    private static final int LEAST_YEARS = 4;

    private TimeChart() {}

    static void addTo(Page page, List<String> names, Supplier<double[][]> scores) {
        double[] seconds = names.stream()
                .mapToDouble(TimeChart::seconds)
                .takeWhile(Double::isFinite)
                .toArray();
        if (seconds.length == names.size()) {
            page.section("Scores over time", "The rows' names are dates.", svg(names, seconds, scores.get()));
        }
    }

    private static String svg(List<String> names, double[] seconds, double[][] scores) {
        int[] order = IntStream.range(0, seconds.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> seconds[row]))
                .mapToInt(row -> row)
                .toArray();
        double start = seconds[order[0]];
        double end = seconds[order[order.length - 1]];
        boolean inYears = end - start > LEAST_YEARS * YEAR;
        DoubleUnaryOperator time = at -> inYears ? LocalDate.EPOCH.getYear() + at / YEAR : (at - start) / DAY;
        List<Panel> panels = new ArrayList<>();
        for (int c = 0; end > start && c < Math.min(MOST_COMPONENTS, scores[0].length); c++) {
            int component = c;
            List<Point> points = extremes(order, row -> scores[row][component])
                    .mapToObj(row -> new Point(time.applyAsDouble(seconds[row]), scores[row][component]))
                    .toList();
            DoubleSummaryStatistics range =
                    points.stream().mapToDouble(Point::y).summaryStatistics();
            if (range.getMax() > range.getMin()) {
                panels.add(new Panel(
                        "Component " + (c + 1),
                        Scale.covering(
                                inYears ? "year" : "days since " + names.get(order[0]),
                                time.applyAsDouble(start),
                                time.applyAsDouble(end)),
                        Scale.covering("score", range.getMin(), range.getMax()),
                        List.of(new Series("scores.csv", Mark.LINE, Ink.BLUE, points))));
            }
        }
        return panels.isEmpty() ? "" : Plot.toSvg("The scores over time", 1, panels);
    }

    /** The lowest and the highest row of each stretch, so that thinning loses no peak. */
    private static IntStream extremes(int[] order, IntToDoubleFunction score) {
        int step = (order.length + STRETCHES - 1) / STRETCHES;
        return IntStream.iterate(0, from -> from < order.length, from -> from + step)
                .flatMap(from -> {
                    int low = from;
                    int high = from;
                    for (int i = from; i < Math.min(order.length, from + step); i++) {
                        low = score.applyAsDouble(order[i]) < score.applyAsDouble(order[low]) ? i : low;
                        high = score.applyAsDouble(order[i]) > score.applyAsDouble(order[high]) ? i : high;
                    }
                    return IntStream.of(Math.min(low, high), Math.max(low, high))
                            .distinct()
                            .map(i -> order[i]);
                });
    }

    /** NaN unless the name is a date. */
    private static double seconds(String name) {
        Matcher date = DATE.matcher(name);
        if (!date.matches()) {
            return Double.NaN;
        }
        IntBinaryOperator field =
                (group, absent) -> date.group(group) == null ? absent : Integer.parseInt(date.group(group));
        try {
            return (double) LocalDateTime.of(
                            field.applyAsInt(1, 0),
                            field.applyAsInt(2, 1),
                            field.applyAsInt(3, 1),
                            field.applyAsInt(4, 0),
                            field.applyAsInt(5, 0),
                            field.applyAsInt(6, 0))
                    .toEpochSecond(ZoneOffset.UTC);
        } catch (DateTimeException noSuchDay) {
            return Double.NaN;
        }
    }
}

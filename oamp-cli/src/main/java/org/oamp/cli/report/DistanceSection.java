package org.oamp.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.cli.chart.Panel;
import org.oamp.cli.chart.Plot;
import org.oamp.cli.chart.Scale;
import org.oamp.cli.chart.Series;
import org.oamp.cli.chart.Series.Ink;
import org.oamp.cli.chart.Series.Mark;
import org.oamp.cli.chart.Series.Point;
import org.oamp.common.Distance;

/** The rows' two distances against each other, the worst rows, and the columns that make their Q. */
final class DistanceSection {
    static final String TITLE = "Odd rows";
    static final String NOTE =
            "T² is how far a row lies along the components, and Q how much of it they leave unexplained."
                    + " Of ordinary rows, 1 in 100 fails each test by chance. The table has the worst rows that fail, and the columns"
                    + " that make their Q, in standard deviations. distances.csv has all rows.";

    private static final double LEVEL = 0.01;

    private static final int PLAIN_DIGITS = 6;
    private static final int MOST_NAMED = 5;
    private static final int MOST_COLUMNS = 4;

    /** Of each kind, which keeps the page small. */
    private static final int MOST_POINTS = 300;

    private DistanceSection() {}

    /** Empty if there are no distances. The function gives some rows' residuals in the columns. */
    static String html(
            List<String> names,
            List<Distance> distances,
            Supplier<List<String>> columns,
            Function<int[], double[][]> residuals) {
        int[] worst = IntStream.range(0, distances.size())
                .filter(row -> leastP(distances.get(row)) < LEVEL)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(row -> leastP(distances.get(row)))
                        .thenComparingDouble(row -> -distances.get(row).q()))
                .limit(MOST_NAMED)
                .mapToInt(row -> row)
                .toArray();
        if (worst.length == 0) {
            return plot(distances, worst);
        }
        int[] off = Arrays.stream(worst)
                .filter(row -> distances.get(row).qP() < LEVEL)
                .toArray();
        double[][] left = off.length == 0 ? new double[0][] : residuals.apply(off);
        List<List<String>> lines = new ArrayList<>(List.of(List.of("row", "T²", "p", "Q", "p", "columns")));
        int next = 0;
        for (int row : worst) {
            Distance own = distances.get(row);
            lines.add(List.of(
                    names.get(row),
                    brief(own.t2()),
                    chance(own.t2P()),
                    brief(own.q()),
                    chance(own.qP()),
                    own.qP() < LEVEL ? largest(left[next++], columns.get()) : ""));
        }
        return plot(distances, worst) + "<div class=\"wide\" id=\"odd\">" + Page.table(lines) + "</div>";
    }

    private static double leastP(Distance distance) {
        return Math.min(distance.t2P(), distance.qP());
    }

    private static String chance(double p) {
        return p < LEVEL / 10 ? String.format(Locale.ROOT, "%.0e", p) : brief(p);
    }

    private static String brief(double value) {
        if (!Double.isFinite(value)) {
            return "too large";
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(3));
        return Math.abs(rounded.scale()) <= PLAIN_DIGITS ? rounded.toPlainString() : rounded.toString();
    }

    private static String largest(double[] residuals, List<String> columns) {
        BitSet taken = new BitSet();
        List<String> parts = new ArrayList<>();
        while (parts.size() < MOST_COLUMNS) {
            int top = -1;
            double most = 0;
            for (int j = 0; j < residuals.length; j++) {
                if (Math.abs(residuals[j]) > most && !taken.get(j)) {
                    top = j;
                    most = Math.abs(residuals[j]);
                }
            }
            if (top < 0) {
                break;
            }
            taken.set(top);
            parts.add(String.format(Locale.ROOT, "%s (%+.1f)", columns.get(top), residuals[top]));
        }
        return String.join(", ", parts);
    }

    /** Square roots, so that one far row does not crush the rest into a corner. */
    private static String plot(List<Distance> all, int[] worst) {
        List<Distance> drawn =
                all.stream().filter(own -> Double.isFinite(own.t2() + own.q())).toList();
        double right = drawn.stream().mapToDouble(Distance::t2).max().orElse(0);
        double top = drawn.stream().mapToDouble(Distance::q).max().orElse(0);
        if (right == 0 || top < Double.MIN_NORMAL) {
            return "";
        }
        List<Series> series = Stream.of(
                        series("ordinary", Mark.CIRCLE, Ink.SKY, drawn.stream().filter(own -> leastP(own) >= LEVEL)),
                        series(
                                "fails T²",
                                Mark.TRIANGLE,
                                Ink.ORANGE,
                                drawn.stream().filter(own -> own.t2P() < LEVEL && own.qP() >= LEVEL)),
                        series("fails Q", Mark.SQUARE, Ink.RED, drawn.stream().filter(own -> own.qP() < LEVEL)),
                        series(
                                "in the table",
                                Mark.STAR,
                                Ink.BLACK,
                                Arrays.stream(worst)
                                        .mapToObj(all::get)
                                        .filter(own -> Double.isFinite(own.t2() + own.q()))))
                .filter(own -> !own.points().isEmpty())
                .toList();
        Panel panel = new Panel(
                "",
                Scale.covering("square root of T²", 0, 1.05 * Math.sqrt(right)),
                Scale.covering("square root of Q", 0, 1.05 * Math.sqrt(top)),
                series);
        return Plot.toSvg("Each row's T² and Q", 1, List.of(panel));
    }

    /** An even sample, if there are many. */
    private static Series series(String name, Mark mark, Ink ink, Stream<Distance> distances) {
        List<Distance> all = distances.toList();
        int step = 1 + all.size() / (MOST_POINTS + 1);
        List<Point> points = IntStream.iterate(0, i -> i < all.size(), i -> i + step)
                .mapToObj(i -> new Point(
                        Math.sqrt(all.get(i).t2()), Math.sqrt(all.get(i).q())))
                .toList();
        return new Series(step == 1 ? name : name + " (1 in " + step + " shown)", mark, ink, points);
    }
}

package org.oamp.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.oamp.Fit;
import org.oamp.cli.chart.Panel;
import org.oamp.cli.chart.Plot;
import org.oamp.cli.chart.Scale;
import org.oamp.cli.chart.Series;
import org.oamp.cli.chart.Series.Ink;
import org.oamp.cli.chart.Series.Mark;
import org.oamp.cli.chart.Series.Point;

/** Each component's loadings along the genome, with the chromosomes in alternate colours. */
final class GenomeChart {
    private static final int STRETCHES = 300;
    private static final int MOST_COMPONENTS = 4;

    private GenomeChart() {}

    /** Empty unless the columns are variants. */
    static String of(Fit fit) {
        Map<String, int[]> chromosomes = fit.chromosomes();
        if (chromosomes.isEmpty() || fit.rank() == 0) {
            return "";
        }
        double[][] loadings = fit.loadings();
        List<String> names = List.copyOf(chromosomes.keySet());
        String across = "variants in order, on chromosome " + names.get(0)
                + (names.size() > 1 ? " to " + names.get(names.size() - 1) : "");
        List<Panel> panels = IntStream.range(0, Math.min(MOST_COMPONENTS, fit.rank()))
                .mapToObj(c -> {
                    List<Series> lines = lines(chromosomes.values(), loadings, c);
                    double peak = lines.stream()
                            .flatMap(line -> line.points().stream())
                            .mapToDouble(Point::y)
                            .max()
                            .orElse(0);
                    return new Panel(
                            "Component " + (c + 1),
                            Scale.covering(across, 0, loadings.length),
                            Scale.covering("squared loading", 0, Math.max(2, peak)),
                            lines);
                })
                .toList();
        return Plot.toSvg("The loadings along the genome", Math.min(2, panels.size()), panels);
    }

    private static List<Series> lines(Collection<int[]> chromosomes, double[][] loadings, int component) {
        int step = (loadings.length + STRETCHES - 1) / STRETCHES;
        List<Series> lines = new ArrayList<>();
        int before = 0;
        for (int[] columns : chromosomes) {
            List<Point> points = new ArrayList<>();
            int stretches = Math.max(1, columns.length / step);
            for (long stretch = 0; stretch < stretches; stretch++) {
                int from = (int) (stretch * columns.length / stretches);
                int to = (int) ((stretch + 1) * columns.length / stretches);
                double mean = Arrays.stream(columns, from, to)
                        .mapToDouble(j -> Math.pow(loadings[j][component], 2))
                        .average()
                        .orElse(0);
                points.add(new Point(before + (from + to) / 2.0, mean * loadings.length));
            }
            boolean odd = lines.size() % 2 == 0;
            lines.add(new Series(odd ? "a chromosome" : "the next", Mark.LINE, odd ? Ink.BLUE : Ink.ORANGE, points));
            before += columns.length;
        }
        return lines;
    }
}

package org.oamp.cli.figures;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.oamp.cli.chart.Panel;
import org.oamp.cli.chart.Series;
import org.oamp.cli.chart.Series.Point;
import org.oamp.cli.chart.Svg;
import org.oamp.cli.output.OutputFolder;

/** Writes figures as pictures, as numbers, and as a page that shows them. */
public final class FigureFiles {
    public static final String INDEX = "index.html";

    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>oamp: the paper's figures</title>
            <style>
            body { font: 15px/1.5 Helvetica, Arial, sans-serif; max-width: 900px; margin: 2em auto; padding: 0 1em; }
            figure { margin: 2.5em 0; break-inside: avoid; }
            img { max-width: 100%%; }
            </style>
            </head>
            <body>
            <h1>The paper's figures</h1>
            <p>The experiments of Chen, Liu and Ma, <cite>Orthogonal Approximate Message Passing with Optimal Spectral
            Initializations for Rectangular Spiked Matrix Models</cite>, as <code>oamp figures</code> reproduces them.
            Lines are theory. Markers are simulation, with bars of one standard error, most of them too short to see.</p>
            %s</body>
            </html>
            """;

    private static final String ENTRY = """
            <figure>
            <img src="%1$s.svg" alt="%3$s">
            <figcaption><b>Figure %2$s. %3$s.</b> %4$s <a href="%1$s.csv">Numbers</a></figcaption>
            </figure>
            """;

    private FigureFiles() {}

    /** Every file that may be written. */
    public static Set<String> names() {
        Set<String> names = new HashSet<>(Set.of(INDEX));
        for (int number = 1; number <= PaperFigures.COUNT; number++) {
            names.addAll(Set.of(stem(number) + ".svg", stem(number) + ".csv"));
        }
        return names;
    }

    public static void write(Path folder, List<Figure> figures) throws IOException {
        for (Figure figure : figures) {
            OutputFolder.writeText(folder.resolve(stem(figure.number()) + ".svg"), figure.toSvg());
            OutputFolder.writeText(folder.resolve(stem(figure.number()) + ".csv"), csv(figure));
        }
        String entries = figures.stream()
                .map(figure -> ENTRY.formatted(
                        stem(figure.number()),
                        figure.number(),
                        Svg.escape(figure.title()),
                        Svg.escape(figure.caption())))
                .collect(Collectors.joining());
        OutputFolder.writeText(folder.resolve(INDEX), PAGE.formatted(entries));
    }

    private static String stem(int number) {
        return "figure-" + number;
    }

    /** Panels go by their letters, and no series has a comma in its name, so nothing needs quotes. */
    private static String csv(Figure figure) {
        StringBuilder csv = new StringBuilder("panel,series,source,x,y,standard_error\n");
        char letter = 'a';
        for (Panel panel : figure.panels()) {
            for (Series series : panel.series()) {
                String prefix = letter + "," + series.name() + (series.mark().isTheory() ? ",theory" : ",simulation");
                for (Point point : series.points()) {
                    csv.append(String.join(",", prefix, cell(point.x()), cell(point.y()), cell(point.standardError())))
                            .append('\n');
                }
            }
            letter++;
        }
        return csv.toString();
    }

    private static String cell(double value) {
        return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%.6f", value);
    }
}

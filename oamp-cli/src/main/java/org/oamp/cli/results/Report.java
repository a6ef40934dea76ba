package org.oamp.cli.results;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oamp.Fit;
import org.oamp.Matrix;

/** One page that works offline: the summary, the warnings, and PCA's scores beside ours. */
final class Report {
    private static final int MOST_POINTS = 5_000;

    private Report() {}

    static String html(Matrix matrix, Fit fit) {
        String warnings = fit.warnings().stream()
                .map(warning -> "<p class=\"warning\">" + escape(warning) + "</p>\n")
                .collect(Collectors.joining());
        String results = fit.rank() == 0
                ? ""
                : table(Summary.components(fit).cells())
                        + "<p>Accuracies are predicted squared cosines with the true signal; 1 is perfect.</p>\n<h2>Scores of the rows</h2>\n"
                        + scatter("PCA", fit.pcaU(), matrix.rowNames()) + scatter("OAMP", fit.u(), matrix.rowNames());
        return """
                <!DOCTYPE html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>OAMP report</title>
                <style>
                body { font: 16px/1.5 system-ui, sans-serif; max-width: 56rem; margin: 2rem auto; padding: 0 1rem; }
                th, td { padding: .2rem .7rem; text-align: right; }
                .warning { border-left: 4px solid #d98e04; padding-left: .7rem; }
                figure { display: inline-block; margin: 0 1rem 1rem 0; width: 26rem; max-width: 100%%; }
                svg { border: 1px solid #ccc; fill: #1f5fa8; fill-opacity: .5; }
                </style>
                <h1>OAMP report</h1>
                <p>%s</p>
                %s%s</html>
                """.formatted(escape(Summary.headline(matrix, fit)), warnings, results);
    }

    private static String table(List<List<String>> lines) {
        StringBuilder html = new StringBuilder("<table>\n");
        for (int i = 0; i < lines.size(); i++) {
            String tag = i == 0 ? "th>" : "td>";
            html.append(lines.get(i).stream()
                    .map(cell -> "<" + tag + escape(cell) + "</" + tag)
                    .collect(Collectors.joining("", "<tr>", "</tr>\n")));
        }
        return html + "</table>\n";
    }

    /** The first two components, or the only one against the order of the rows. */
    private static String scatter(String method, double[][] scores, List<String> names) {
        boolean single = scores[0].length == 1;
        double[] x = toPlot(IntStream.range(0, scores.length)
                .mapToDouble(i -> single ? i : scores[i][0])
                .toArray());
        double[] y = toPlot(
                Arrays.stream(scores).mapToDouble(row -> -row[single ? 0 : 1]).toArray());
        int stride = (scores.length + MOST_POINTS - 1) / MOST_POINTS;
        StringBuilder html = new StringBuilder("<figure><svg viewBox=\"0 0 400 400\">\n");
        for (int i = 0; i < scores.length; i += stride) {
            html.append(String.format(
                    Locale.ROOT,
                    "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.5\"><title>%s</title></circle>\n",
                    x[i],
                    y[i],
                    escape(names.get(i))));
        }
        return html + "</svg><figcaption>" + method + (single ? ": component 1 by row" : ": component 1 across, 2 up")
                + (stride > 1 ? ", one row in " + stride : "") + "</figcaption></figure>\n";
    }

    private static double[] toPlot(double[] values) {
        double least = Arrays.stream(values).min().orElseThrow();
        double range = Arrays.stream(values).max().orElseThrow() - least;
        return Arrays.stream(values)
                .map(value -> range == 0 ? 200 : 10 + 380 * (value - least) / range)
                .toArray();
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}

package org.oamp.cli.report;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.Projection;
import org.oamp.cli.results.Backdrop;
import org.oamp.cli.results.ProjectionJob;

/** The report of {@code project}: the new rows over the fitted ones. */
public final class ProjectionReport {
    private ProjectionReport() {}

    /** The function gives some of the new rows' residuals, in the fit's columns. */
    public static String html(ProjectionJob job, List<String> columns, Function<int[], double[][]> residuals) {
        Backdrop backdrop = job.backdrop();
        Projection projection = job.projection();
        boolean inU = backdrop.inUnitsOfU();
        List<String> names = Stream.concat(backdrop.names().stream(), job.matrix().rowNames().stream())
                .toList();
        double[][] scores = Stream.of(backdrop.scores(), inU ? projection.u() : projection.scores())
                .flatMap(Stream::of)
                .toArray(double[][]::new);
        String plots = new ScorePlots(names, job.labels(), job.rank(), c -> "component " + (c + 1))
                .with("oamp", inU ? "u.csv" : "scores.csv", scores, true)
                .withNewRows(inU ? projection.uSd() : projection.scoresSd())
                .withMarked(
                        IntStream.range(0, job.matrix().rows())
                                .filter(row -> projection.isUnfamiliar(row)
                                        || (!job.assigned().isEmpty()
                                                && job.assigned().get(row).unfamiliar()))
                                .mapToObj(row -> backdrop.names().size() + row)
                                .toList(),
                        "unlike any fitted row")
                .html();
        Page page = new Page(job.sentences(), job.warnings())
                .section(
                        "Scores of the new rows",
                        (backdrop.names().isEmpty()
                                        ? "To see them over the fitted rows, give project the whole folder of the fit."
                                        : "The fitted rows are the pale dots behind them.")
                                + " Point at a row for its name and its standard deviations.",
                        plots);
        TimeChart.addTo(page, job.matrix().rowNames(), projection::scores);
        return page.section(
                        DistanceSection.TITLE,
                        DistanceSection.NOTE,
                        DistanceSection.html(job.matrix().rowNames(), job.distances(), () -> columns, residuals))
                .html(
                        job.command(),
                        String.format(
                                Locale.ROOT,
                                "%,d rows x %,d columns (%s).",
                                job.matrix().rows(),
                                job.matrix().columns(),
                                job.matrix().description()));
    }
}

package org.oamp.cli.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.Projection;
import org.oamp.cli.results.Backdrop;
import org.oamp.cli.results.ProjectionJob;

/** The report of {@code project}: the new rows over the fitted ones. */
public final class ProjectionReport {
    private ProjectionReport() {}

    public static String html(ProjectionJob job) {
        Backdrop backdrop = job.backdrop();
        Projection projection = job.projection();
        boolean inU = backdrop.inUnitsOfU();
        List<String> names = Stream.concat(backdrop.names().stream(), job.matrix().rowNames().stream())
                .toList();
        double[][] scores = Stream.of(backdrop.scores(), inU ? projection.u() : projection.scores())
                .flatMap(Stream::of)
                .toArray(double[][]::new);
        String plots = new ScorePlots(names, job.groups(), job.rank(), c -> "component " + (c + 1))
                .with("oamp", inU ? "u.csv" : "scores.csv", scores, true)
                .withNewRows(inU ? projection.uSd() : projection.scoresSd())
                .withMarked(
                        IntStream.range(0, job.matrix().rows())
                                .filter(projection::isUnfamiliar)
                                .mapToObj(row -> backdrop.names().size() + row)
                                .toList(),
                        "unlike any fitted row")
                .html();
        return new Page(job.sentences(), job.warnings())
                .section(
                        "Scores of the new rows",
                        (backdrop.names().isEmpty()
                                        ? "To see them over the fitted rows, give project the whole folder of the fit."
                                        : "The fitted rows are the pale dots behind them.")
                                + " Point at a row for its name and its standard deviations.",
                        plots)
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

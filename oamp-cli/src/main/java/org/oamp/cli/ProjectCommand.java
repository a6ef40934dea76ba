package org.oamp.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.oamp.Matrix;
import org.oamp.Projection;
import org.oamp.Projector;
import org.oamp.cli.output.Json;
import org.oamp.cli.output.OutputFolder;
import org.oamp.cli.results.ResultTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** New rows, scored against an earlier fit. */
@Command(
        name = "project",
        header = "Score new rows against an earlier fit.",
        description = {
            "",
            "The rows get the fit's preprocessing, and scores on the scale of its u.csv, without PCA's shrinkage toward zero. Columns are matched by name where both files have names.",
            ""
        },
        footer = {"", "Example:", "  oamp project fit new-samples.csv --out scored"})
final class ProjectCommand implements Callable<Integer> {
    private static final String SUMMARY = "projection.json";

    @Parameters(
            index = "0",
            paramLabel = "DIR",
            description = "The results of 'oamp denoise', or the fit.oamp among them.")
    private Path fit;

    @Parameters(index = "1", paramLabel = "FILE", description = "The new rows.")
    private Path file;

    @Option(names = "--out", required = true, paramLabel = "DIR2", description = "The folder for u.csv and u_sd.csv.")
    private Path out;

    @Option(names = "--npy", description = "Also write each table as a .npy file.")
    private boolean npy;

    @Mixin
    private InputOptions input;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        OutputFolder folder =
                OutputFolder.at(out, SUMMARY, ResultTable.fileNames(List.of("scores", "scores_sd", "u", "u_sd")));
        Projector projector = FitFiles.projectorAt(fit);
        Matrix rows = input.read(file, common);
        common.note(InputOptions.describe(file, rows));
        Projection projection = projector.project(rows);
        double[][] scores = projection.u();
        long fitted =
                IntStream.range(0, rows.rows()).filter(projection::wasFitted).count();
        Map<String, Object> summary = OutputFolder.signed(Json.object(
                "rows",
                rows.rows(),
                "rank",
                scores[0].length,
                "fitted_rows",
                fitted,
                "columns",
                projection.columnCounts(),
                "warnings",
                projection.warnings()));
        List<ResultTable> tables = List.of(
                ResultTable.ofComponents("scores", rows.rowNames(), projection.scores()),
                ResultTable.ofComponents("scores_sd", rows.rowNames(), projection.scoresSd()),
                ResultTable.ofComponents("u", rows.rowNames(), scores),
                ResultTable.ofComponents("u_sd", rows.rowNames(), projection.uSd()));
        folder.write(staging -> {
            for (ResultTable table : tables) {
                table.writeTo(staging, npy);
            }
            Files.writeString(staging.resolve(SUMMARY), Json.format(summary));
        });
        common.warn(rows.warnings());
        common.warn(projection.warnings());
        common.print(summary, projection.description() + "\nThe scores are in " + out.resolve("scores.csv") + "\n");
        return 0;
    }
}

package org.oamp.cli.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.oamp.FactorModel;
import org.oamp.Fit;
import org.oamp.Projector;
import org.oamp.cli.output.Json;
import org.oamp.cli.output.OutputFolder;
import org.oamp.cli.report.Report;
import org.oamp.cli.results.Backdrop;
import org.oamp.cli.results.GenotypeFiles;
import org.oamp.cli.results.Job;
import org.oamp.cli.results.ResultTable;
import org.oamp.cli.results.Summary;
import org.oamp.io.FileWork;
import org.oamp.io.NpyWriter;

/** The folder that {@code denoise} leaves. */
final class FitFiles {
    static final String REPORT = "report.html";
    static final String STORED_FIT = "fit.oamp";
    static final String FITTED_ROWS = "rows.oamp";

    private static final String SUMMARY = "summary.json";
    private static final List<String> TABLES =
            List.of("scores", "loadings", "scores_sd", "columns", "u", "v", "u_sd", "v_sd");

    private FitFiles() {}

    static OutputFolder folderAt(Path path) throws IOException {
        return OutputFolder.at(
                path,
                SUMMARY,
                ResultTable.fileNames(
                        TABLES, STORED_FIT, FITTED_ROWS, REPORT, GenotypeFiles.EIGENVEC, GenotypeFiles.RELATIVES));
    }

    static void write(OutputFolder folder, Job job, boolean alsoNpy, int threads) throws IOException {
        List<OutputFolder.Contents> files = new ArrayList<>();
        files.add(staging -> OutputFolder.writeText(staging.resolve(REPORT), Report.html(job)));
        files.add(staging -> {
            Projector projector = job.fit().projector();
            projector.save(staging.resolve(STORED_FIT));
            projector.saveFittedRows(staging.resolve(FITTED_ROWS));
        });
        files.add(staging -> {
            GenotypeFiles.writeScores(staging, job.matrix(), job.fit()::scores);
            GenotypeFiles.writeRelatives(staging, job);
        });
        tables(job).forEach(table -> files.add(staging -> table.writeTo(staging, alsoNpy)));
        files.add(staging -> OutputFolder.writeText(staging.resolve(SUMMARY), Json.format(Summary.data(job))));
        folder.write(staging ->
                FileWork.writeAll(files.size(), threads, file -> files.get(file).writeTo(staging)));
    }

    /** The lines of {@link FactorModel#of}, and then one that holds {@link FactorModel#centredShare}. */
    static void writeFactorModel(Path file, Fit fit) throws IOException {
        double[][] lines = FactorModel.of(fit);
        double[] share = new double[lines[0].length];
        Arrays.fill(share, FactorModel.centredShare(fit));
        NpyWriter.write(file, lines.length + 1, share.length, row -> row < lines.length ? lines[row] : share);
    }

    /** Opens a folder of results or a stored fit. A fit that has its usual name knows the rows that lie beside it. */
    static Projector projectorAt(Path path) {
        Path stored = storedFitAt(path);
        Projector projector = Projector.load(stored);
        Path rows = stored.resolveSibling(FITTED_ROWS);
        return stored.endsWith(STORED_FIT) && Files.exists(rows) ? projector.withFittedRows(rows) : projector;
    }

    /** The fitted rows' scores, from the same places. */
    static Backdrop backdropAt(Path path, int rank) {
        Path stored = storedFitAt(path);
        return stored.endsWith(STORED_FIT) ? Backdrop.beside(stored, rank) : Backdrop.none();
    }

    /** Where to find the results, for the end of a run. */
    static String directions(Path out, Fit fit) {
        return fit.rank() == 0
                ? "There are no scores to write. To see the spectrum and PCA's first components, open "
                        + out.resolve(REPORT) + "\n"
                : "The results are in " + out + ": start with scores.csv and loadings.csv, and open "
                        + out.resolve(REPORT) + "\n";
    }

    private static Path storedFitAt(Path path) {
        return Files.isDirectory(path) ? path.resolve(STORED_FIT) : path;
    }

    private static List<ResultTable> tables(Job job) {
        Fit fit = job.fit();
        List<String> rows = job.matrix().rowNames();
        List<String> columns = job.matrix().columnNames();
        return List.of(
                ResultTable.ofComponents("scores", rows, fit::scores),
                ResultTable.ofComponents("loadings", columns, fit::loadings),
                ResultTable.ofComponents("scores_sd", rows, fit::scoresSd),
                new ResultTable("columns", columns, List.of("center", "scale"), () -> preparation(fit)),
                ResultTable.ofComponents("u", rows, fit::u),
                ResultTable.ofComponents("v", columns, fit::v),
                ResultTable.ofComponents("u_sd", rows, fit::uSd),
                ResultTable.ofComponents("v_sd", columns, fit::vSd));
    }

    private static double[][] preparation(Fit fit) {
        double[] centers = fit.columnCenters();
        double[] scales = fit.columnScales();
        double[][] both = new double[centers.length][];
        Arrays.setAll(both, j -> new double[] {centers[j], scales[j]});
        return both;
    }
}

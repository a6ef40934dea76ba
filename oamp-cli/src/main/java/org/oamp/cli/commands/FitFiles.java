package org.oamp.cli.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.oamp.FactorModel;
import org.oamp.Fit;
import org.oamp.Matrix;
import org.oamp.Projector;
import org.oamp.cli.output.Json;
import org.oamp.cli.output.OutputFolder;
import org.oamp.cli.report.Report;
import org.oamp.cli.results.Backdrop;
import org.oamp.cli.results.GenotypeFiles;
import org.oamp.cli.results.Job;
import org.oamp.cli.results.LabelFiles;
import org.oamp.cli.results.ResultTable;
import org.oamp.cli.results.Summary;
import org.oamp.common.Distance;
import org.oamp.common.Significance;
import org.oamp.io.FileWork;
import org.oamp.io.NpyWriter;

/** The folder that {@code denoise} leaves. */
final class FitFiles {
    static final String REPORT = "report.html";
    static final String STORED_FIT = "fit.oamp";
    static final String FITTED_ROWS = "rows.oamp";

    private static final String SUMMARY = "summary.json";
    private static final String LOADINGS_SD = "loadings_sd";
    private static final List<String> TABLES = List.of(
            "scores",
            "loadings",
            "scores_sd",
            "columns",
            "u",
            "v",
            "u_sd",
            "v_sd",
            LOADINGS_SD,
            ResultTable.DISTANCES,
            ResultTable.COLUMN_TESTS);

    private FitFiles() {}

    /**
     * Which tables to write.
     *
     * @param only if there are any, these alone, and as .npy alone
     * @param tests empty unless the columns were tested
     * @param isRestLeft whether the report and the stored fit are left for later
     */
    record Wanted(boolean alsoNpy, List<String> only, List<Significance> tests, boolean isRestLeft) {
        static final Wanted USUAL = new Wanted(false, List.of(), List.of(), false);

        boolean has(String stem) {
            boolean isOfTests = stem.equals(LOADINGS_SD) || stem.equals(ResultTable.COLUMN_TESTS);
            return only.isEmpty() ? !isOfTests || !tests.isEmpty() : only.contains(stem);
        }
    }

    static OutputFolder folderAt(Path path) throws IOException {
        return OutputFolder.at(
                path,
                SUMMARY,
                ResultTable.fileNames(
                        TABLES,
                        STORED_FIT,
                        FITTED_ROWS,
                        LabelFiles.FITTED,
                        REPORT,
                        GenotypeFiles.EIGENVEC,
                        GenotypeFiles.RELATIVES));
    }

    static void write(OutputFolder folder, Job job, Wanted wanted, int threads) throws IOException {
        List<Distance> distances = wanted.has(ResultTable.DISTANCES) || !wanted.isRestLeft
                ? job.fit().distances()
                : List.of();
        List<OutputFolder.Contents> files = new ArrayList<>(wanted.isRestLeft ? List.of() : rest(job, () -> distances));
        files.add(staging -> {
            GenotypeFiles.writeScores(staging, job.matrix(), job.fit()::scores);
            GenotypeFiles.writeRelatives(staging, job);
        });
        if (wanted.only.contains("names")) {
            files.add(staging -> writeNames(staging, job.matrix()));
        }
        tables(job, distances, wanted.tests).stream()
                .filter(table -> wanted.has(table.stem()))
                .forEach(table -> files.add(
                        wanted.only.isEmpty() ? staging -> table.writeTo(staging, wanted.alsoNpy) : table::writeNpyTo));
        files.add(staging -> OutputFolder.writeText(staging.resolve(SUMMARY), Json.format(Summary.data(job))));
        writeAll(folder, files, threads);
    }

    /** The report and the stored fit, which the Python package does not wait for. */
    static List<OutputFolder.Contents> rest(Job job, Supplier<List<Distance>> distances) {
        return List.of(
                folder -> OutputFolder.writeText(folder.resolve(REPORT), Report.html(job, distances.get())), folder -> {
                    Projector projector = job.fit().projector();
                    projector.save(folder.resolve(STORED_FIT));
                    projector.saveFittedRows(folder.resolve(FITTED_ROWS));
                    LabelFiles.writeFitted(folder, job.groups());
                });
    }

    /** The same by themselves. */
    static void writeRest(Path path, Job job, int threads) throws IOException {
        writeAll(folderAt(path), rest(job, job.fit()::distances), threads);
    }

    private static void writeAll(OutputFolder folder, List<OutputFolder.Contents> files, int threads)
            throws IOException {
        folder.write(staging ->
                FileWork.writeAll(files.size(), threads, file -> files.get(file).writeTo(staging)));
    }

    /** For the packages, which have not seen the names in a file. */
    static void writeNames(Path folder, Matrix matrix) throws IOException {
        OutputFolder.writeText(
                folder.resolve("names.json"),
                Json.format(Json.object("rows", matrix.rowNames(), "columns", matrix.columnNames())));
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

    /** The fitted rows' labels, from the same places. */
    static List<String> labelsAt(Path path) {
        Path stored = storedFitAt(path);
        return stored.endsWith(STORED_FIT) ? LabelFiles.beside(stored) : List.of();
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

    private static List<ResultTable> tables(Job job, List<Distance> distances, List<Significance> tests) {
        Fit fit = job.fit();
        List<String> rows = job.matrix().rowNames();
        List<String> columns = job.matrix().columnNames();
        return List.of(
                ResultTable.ofComponents("scores", rows, fit::scores),
                ResultTable.ofComponents("loadings", columns, fit::loadings),
                ResultTable.ofComponents("scores_sd", rows, fit::scoresSd),
                new ResultTable("columns", columns, List.of("center", "scale"), true, () -> preparation(fit)),
                ResultTable.ofComponents("u", rows, fit::u),
                ResultTable.ofComponents("v", columns, fit::v),
                ResultTable.ofComponents("u_sd", rows, fit::uSd),
                ResultTable.ofComponents("v_sd", columns, fit::vSd),
                ResultTable.ofComponents(LOADINGS_SD, columns, fit::loadingsSd),
                ResultTable.ofDistances(rows, () -> distances),
                ResultTable.ofColumnTests(columns, tests));
    }

    private static double[][] preparation(Fit fit) {
        double[] centers = fit.columnCenters();
        double[] scales = fit.columnScales();
        double[][] both = new double[centers.length][];
        Arrays.setAll(both, j -> new double[] {centers[j], scales[j]});
        return both;
    }
}

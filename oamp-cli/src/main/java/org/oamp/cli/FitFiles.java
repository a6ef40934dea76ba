package org.oamp.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oamp.Fit;
import org.oamp.cli.output.Json;
import org.oamp.cli.output.OutputFolder;
import org.oamp.cli.report.Report;
import org.oamp.cli.results.Job;
import org.oamp.cli.results.Summary;
import org.oamp.io.NpyWriter;
import org.oamp.io.ScoreTable;
import org.oamp.numerics.kernel.Workers;

/** The folder that {@code denoise} leaves. */
final class FitFiles {
    static final String REPORT = "report.html";
    static final String STORED_FIT = "fit.oamp";

    private static final String SUMMARY = "summary.json";
    private static final List<String> TABLES = List.of("scores", "loadings", "scores_sd", "u", "v", "u_sd", "v_sd");

    private FitFiles() {}

    static OutputFolder folderAt(Path path) throws IOException {
        Stream<String> tables = TABLES.stream().flatMap(table -> Stream.of(table + ".csv", table + ".npy"));
        return OutputFolder.at(
                path,
                SUMMARY,
                Stream.concat(tables, Stream.of(STORED_FIT, REPORT)).collect(Collectors.toSet()));
    }

    static void write(OutputFolder folder, Job job, boolean alsoNpy, int threads) throws IOException {
        Fit fit = job.fit();
        List<double[][]> scores =
                List.of(fit.scores(), fit.loadings(), fit.scoresSd(), fit.u(), fit.v(), fit.uSd(), fit.vSd());
        List<OutputFolder.Contents> files = new ArrayList<>();
        files.add(staging -> Files.writeString(staging.resolve(REPORT), Report.html(job)));
        files.add(staging -> fit.projector().save(staging.resolve(STORED_FIT)));
        for (int t = 0; t < TABLES.size(); t++) {
            String name = TABLES.get(t);
            double[][] table = scores.get(t);
            files.add(staging -> ScoreTable.write(
                    staging.resolve(name + ".csv"),
                    name.startsWith("u") || name.startsWith("scores")
                            ? job.matrix().rowNames()
                            : job.matrix().columnNames(),
                    table));
            if (alsoNpy) {
                files.add(staging ->
                        NpyWriter.write(staging.resolve(name + ".npy"), table.length, fit.rank(), row -> table[row]));
            }
        }
        files.add(staging -> Files.writeString(staging.resolve(SUMMARY), Json.format(Summary.data(job))));
        folder.write(staging -> writeAll(files, staging, threads));
    }

    private static void writeAll(List<OutputFolder.Contents> files, Path staging, int threads) throws IOException {
        try (Workers workers = new Workers(threads)) {
            workers.map(files.size(), file -> {
                try {
                    files.get(file).writeTo(staging);
                    return file;
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}

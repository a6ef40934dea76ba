package org.oamp.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.oamp.Covariates;
import org.oamp.Matrix;
import org.oamp.Projection;
import org.oamp.Projector;
import org.oamp.cli.options.CommonOptions;
import org.oamp.cli.options.CovariatesOption;
import org.oamp.cli.options.InputOptions;
import org.oamp.cli.options.LabelsOption;
import org.oamp.cli.output.Json;
import org.oamp.cli.output.OutputFolder;
import org.oamp.cli.report.ProjectionReport;
import org.oamp.cli.results.Backdrop;
import org.oamp.cli.results.GenotypeFiles;
import org.oamp.cli.results.LabelFiles;
import org.oamp.cli.results.ProjectionJob;
import org.oamp.cli.results.ResultTable;
import org.oamp.cli.terminal.ProgressLine;
import org.oamp.common.AssignedLabel;
import org.oamp.common.Distance;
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
            "The rows get the fit's preprocessing, and scores on the scale of its scores.csv, without PCA's shrinkage toward zero. The report shows them over the fitted rows.",
            "Variants are matched by ID or else by position, and swapped alleles and strands are undone. Other columns are matched by name where both files have names.",
            ""
        },
        footer = {
            "",
            "Examples:",
            "  oamp project fit new-samples.csv --out scored",
            "  oamp project panel study.bed --labels populations.csv --out scored"
        })
final class ProjectCommand implements Callable<Integer> {
    private static final String SUMMARY = "projection.json";
    private static final List<String> TABLES = List.of("scores", "scores_sd", "u", "u_sd", ResultTable.DISTANCES);

    @Parameters(
            index = "0",
            paramLabel = "DIR",
            description = "The results of 'oamp denoise', or the fit.oamp among them.")
    private Path fit;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "FILE",
            description = "The new rows, in one file or in several, as for denoise.")
    private List<Path> files;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR2",
            description = "The folder for scores.csv and the report.")
    private Path out;

    @Mixin
    private LabelsOption labels;

    @Mixin
    private CovariatesOption covariates;

    @Option(
            names = "--assign",
            description =
                    "Give each row the likeliest of the fit's --labels, with its probability, in assignments.csv.")
    private boolean assign;

    @Option(names = "--npy", description = "Also write each table as a .npy file.")
    private boolean npy;

    @Mixin
    private InputOptions input;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        OutputFolder folder = OutputFolder.at(
                out,
                SUMMARY,
                ResultTable.fileNames(TABLES, FitFiles.REPORT, LabelFiles.ASSIGNED, GenotypeFiles.EIGENVEC));
        common.protectInputsFrom(out);
        Projector projector = FitFiles.projectorAt(fit);
        List<String> fitted = assign ? LabelFiles.required(FitFiles.labelsAt(fit)) : List.of();
        Matrix rows = input.read(files, common, covariates);
        common.note(InputOptions.describe(files, rows));
        Covariates known = covariates.of(rows);
        ProjectionJob job;
        Map<String, Object> summary;
        try (ProgressLine progress = common.progress()) {
            Projection projection = projector.project(rows, known, common.threads(), progress);
            progress.report("Writing " + out);
            job = job(projector, rows, projection, fitted);
            summary = job.data();
            write(folder, job, summary, projector, known);
        }
        common.warn(job.warnings());
        common.print(
                summary,
                String.join("\n", job.sentences()) + "\nThe scores are in " + out.resolve("scores.csv") + "; open "
                        + out.resolve(FitFiles.REPORT) + "\n");
        return 0;
    }

    /** The labels are those of the fitted rows, if any are to be assigned. */
    private ProjectionJob job(Projector projector, Matrix rows, Projection projection, List<String> fitted) {
        int rank = projection.u()[0].length;
        Backdrop backdrop = FitFiles.backdropAt(fit, rank);
        List<AssignedLabel> assigned = assign ? projection.assignments(fitted, common.threads()) : List.of();
        Map<String, List<String>> kinds = labels.kinds(backdrop.names(), rows);
        if (assign && (backdrop.names().isEmpty() || backdrop.names().size() == fitted.size())) {
            Stream<String> earlier = fitted.stream().limit(backdrop.names().size());
            kinds.putIfAbsent(
                    "assigned",
                    Stream.concat(earlier, assigned.stream().map(AssignedLabel::label))
                            .toList());
        }
        List<Distance> distances = projector.hasDistances() ? projection.distances() : List.of();
        return new ProjectionJob(rows, projection, rank, backdrop, kinds, distances, assigned, common.arguments());
    }

    private void write(
            OutputFolder folder, ProjectionJob job, Map<String, Object> summary, Projector projector, Covariates known)
            throws IOException {
        Matrix rows = job.matrix();
        Projection projection = job.projection();
        List<ResultTable> tables = List.of(
                ResultTable.ofComponents("scores", rows.rowNames(), projection::scores),
                ResultTable.ofComponents("scores_sd", rows.rowNames(), projection::scoresSd),
                ResultTable.ofComponents("u", rows.rowNames(), projection::u),
                ResultTable.ofComponents("u_sd", rows.rowNames(), projection::uSd));
        folder.write(staging -> {
            for (ResultTable table : tables) {
                table.writeTo(staging, npy);
            }
            if (!job.distances().isEmpty()) {
                ResultTable.ofDistances(rows.rowNames(), job::distances).writeTo(staging, npy);
            }
            LabelFiles.writeAssigned(staging, rows.rowNames(), job.assigned());
            GenotypeFiles.writeScores(staging, rows, projection::scores);
            OutputFolder.writeText(
                    staging.resolve(FitFiles.REPORT),
                    ProjectionReport.html(
                            job, projector.columnNames(), worst -> projector.residuals(rows, known, worst)));
            OutputFolder.writeText(staging.resolve(SUMMARY), Json.format(summary));
        });
    }
}

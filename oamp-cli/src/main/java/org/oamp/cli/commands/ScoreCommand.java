package org.oamp.cli.commands;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.oamp.FactorModel;
import org.oamp.Matrix;
import org.oamp.Projection;
import org.oamp.Projector;
import org.oamp.cli.options.CovariatesOption;
import org.oamp.cli.options.InputOptions;
import org.oamp.cli.output.Json;
import org.oamp.cli.results.LabelFiles;
import org.oamp.cli.results.ResultTable;
import org.oamp.cli.terminal.ProgressLine;
import org.oamp.common.AssignedLabel;
import org.oamp.io.NpyWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * What {@code project} is to a process that stays alive: it names a known fit, and writes only {@code scores.npy} and {@code
 * scores_sd.npy}, beside the rows' file or in {@code --out}.
 */
@Command(name = "score")
public final class ScoreCommand {
    @Parameters(index = "0", description = "The client's name for the fit.")
    private String key;

    @Parameters(index = "1..*", arity = "1..*")
    private List<Path> files;

    @Option(names = "--out", description = "For a user's own files, the folder to write to, with the names too.")
    private Optional<Path> out = Optional.empty();

    @Option(names = "--fit", description = "The folder of a fit to remember by that name.")
    private Optional<Path> fit = Optional.empty();

    @Option(
            names = "--factor-model",
            description = "Its lines, to write the rows' densities.npy in place of their scores.")
    private Optional<Path> factorModel = Optional.empty();

    @Option(names = "--distances", description = "Also write distances.npy.")
    private boolean distances;

    @Option(names = "--assign", description = "Also answer with the rows' labels, probabilities and marks.")
    private boolean assign;

    @Option(names = "--keep-outliers")
    private boolean keepOutliers;

    @Option(names = "--threads")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    private InputOptions input;

    @Mixin
    private CovariatesOption covariates;

    private ScoreCommand() {}

    /** The status and the warnings. */
    public static Map<String, Object> answer(List<String> arguments, KnownFits fits, PrintWriter err) {
        ScoreCommand command = new ScoreCommand();
        new CommandLine(command).setExpandAtFiles(false).parseArgs(arguments.toArray(String[]::new));
        command.fit.ifPresent(folder -> fits.add(command.key, folder, err));
        if (command.factorModel.isPresent()) {
            return fits.use(command.key, projector -> command.deliverDensities(projector, err));
        }
        return fits.score(
                command.key, () -> command.read(err), command.covariates::of, command.threads, command::deliver);
    }

    private Matrix read(PrintWriter err) {
        Matrix rows;
        try (ProgressLine progress = ProgressLine.lineByLine(err)) {
            rows = input.read(covariates.settingAside(options -> Matrix.read(files, options)), threads, progress);
        }
        try {
            if (out.isPresent()) {
                FitFiles.writeNames(out.get(), rows);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return rows;
    }

    private Map<String, Object> deliver(Projection projection, List<String> labels) {
        write("scores.npy", projection.scores());
        write("scores_sd.npy", projection.scoresSd());
        if (distances) {
            write(
                    "distances.npy",
                    ResultTable.ofDistances(List.of(), projection::distances)
                            .values()
                            .get());
        }
        if (!assign) {
            return Map.of();
        }
        List<AssignedLabel> assigned = projection.assignments(LabelFiles.required(labels), threads);
        return Json.object(
                "label", assigned.stream().map(AssignedLabel::label).toList(),
                "probability", assigned.stream().map(AssignedLabel::probability).toList(),
                "unfamiliar", assigned.stream().map(AssignedLabel::unfamiliar).toList());
    }

    private List<String> deliverDensities(Projector projector, PrintWriter err) {
        List<String> warnings = new ArrayList<>();
        write("densities.npy", new double[][] {
            FactorModel.logDensities(
                    Matrix.read(factorModel.orElseThrow()), projector, read(err), keepOutliers, warnings::add)
        });
        return warnings;
    }

    private void write(String name, double[][] table) {
        try {
            Path file =
                    out.map(folder -> folder.resolve(name)).orElse(files.get(0).resolveSibling(name));
            NpyWriter.write(file, table.length, table[0].length, row -> table[row]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

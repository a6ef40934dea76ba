package org.oamp.cli.commands;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.oamp.Matrix;
import org.oamp.Projection;
import org.oamp.Projector;
import org.oamp.cli.options.InputOptions;
import org.oamp.cli.options.PluginPath;
import org.oamp.cli.output.Json;
import org.oamp.cli.terminal.ProgressLine;
import org.oamp.cli.terminal.SettingNames;
import org.oamp.io.NpyWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * What {@code project} is to a process that stays alive: it remembers fits, and writes only {@code scores.npy} and {@code
 * scores_sd.npy}, beside the rows' file.
 */
@Command(name = "score")
public final class ScoreCommand {
    /** Asks the client to come again with {@code --fit}. */
    private static final int UNKNOWN_FIT = 3;

    private static final int MOST_FITS = 16;

    @Parameters(index = "0", description = "The client's name for the fit.")
    private String key;

    @Parameters(index = "1")
    private Path file;

    @Option(names = "--fit", description = "The folder of a fit to remember by that name.")
    private Optional<Path> fit = Optional.empty();

    @Option(names = "--threads")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    private InputOptions input = new InputOptions();

    /** Made once, since modelling the flags takes longer than scoring a row. */
    private final CommandLine parser = new CommandLine(this).setExpandAtFiles(false);

    /** From the least recently used. They give way to a fit that needs the memory. */
    private final Map<String, SoftReference<Projector>> fits = new LinkedHashMap<>(MOST_FITS, 0.75f, true);

    /** The status and the warnings. */
    public Map<String, Object> answer(List<String> arguments, PrintWriter err) {
        parser.parseArgs(arguments.toArray(String[]::new));
        Optional<Projector> projector = fit.map(FitFiles::projectorAt)
                .map(this::remembered)
                .or(() -> Optional.ofNullable(fits.get(key)).map(SoftReference::get));
        if (projector.isEmpty()) {
            return Json.object("status", UNKNOWN_FIT);
        }
        List<String> warnings = new ArrayList<>();
        int status = PluginPath.of(List.of()).run(err, () -> score(projector.get(), err, warnings));
        return Json.object("status", status, "warnings", SettingNames.asFlags(warnings));
    }

    private Projector remembered(Projector projector) {
        fits.put(key, new SoftReference<>(projector));
        if (fits.size() > MOST_FITS) {
            fits.remove(fits.keySet().iterator().next());
        }
        return projector;
    }

    private int score(Projector projector, PrintWriter err, List<String> warnings) {
        Matrix rows = input.read(options -> Matrix.read(file, options), threads, ProgressLine.lineByLine(err));
        Projection projection = projector.project(rows);
        write("scores.npy", projection.scores());
        write("scores_sd.npy", projection.scoresSd());
        warnings.addAll(rows.warnings());
        warnings.addAll(projection.warnings());
        return 0;
    }

    private void write(String name, double[][] table) {
        try {
            NpyWriter.write(file.resolveSibling(name), table.length, table[0].length, row -> table[row]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package org.oamp.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.oamp.api.Range;
import org.oamp.cli.options.CommonOptions;
import org.oamp.cli.options.Flags;
import org.oamp.cli.options.ModelOptions;
import org.oamp.cli.options.SeedOption;
import org.oamp.cli.output.Json;
import org.oamp.cli.output.OutputFolder;
import org.oamp.cli.terminal.ProgressLine;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.io.NpyWriter;
import org.oamp.io.ScoreTable;
import org.oamp.paper.experiment.Example;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** One instance of a model, with its truth. */
@Command(
        name = "generate",
        header = "Draw a matrix from a model, with the signals that are in it.",
        description = {
            "",
            "Writes Y = theta u v' / sqrt(M N) + noise as y.npy, the true signals as u.csv and v.csv, and the settings as model.json.",
            ""
        },
        footer = {
            "",
            "Example:",
            "  oamp generate --rows 700 --columns 1000 --noise mu2 --theta 1 --u-prior rademacher --out example"
        })
final class GenerateCommand implements Callable<Integer> {
    private static final String MODEL = "model.json";

    @Option(names = "--rows", required = true, paramLabel = "M", description = "The number of rows.")
    private int rows;

    @Option(names = "--columns", required = true, paramLabel = "N", description = "The number of columns.")
    private int columns;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the files: a new one, an empty one, or an earlier instance.")
    private Path out;

    @Option(
            names = "--theta",
            paramLabel = "T[/T...]",
            description = "The strength of each signal; 0 gives pure noise. Default: 2.")
    private String theta = "2";

    @Mixin
    private ModelOptions model;

    @Option(
            names = "--noise-scale",
            paramLabel = "S",
            description = "What the whole matrix is multiplied by. Default: 1.")
    private double noiseScale = 1;

    @Mixin
    private SeedOption seed;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        Flags.within("--rows", rows, Range.atLeast(1));
        Flags.within("--columns", columns, Range.atLeast(1));
        Flags.within("--noise-scale", noiseScale, Range.above(0));
        List<Double> thetas = Arrays.stream(Flags.numbers("--theta", theta, Range.atLeast(0)))
                .boxed()
                .toList();
        OutputFolder folder = OutputFolder.at(out, MODEL, Set.of("y.npy", "u.csv", "v.csv"));
        Map<String, Object> settings = OutputFolder.signed(Json.object(
                "rows",
                rows,
                "columns",
                columns,
                "noise",
                model.noise,
                "noise_scale",
                noiseScale,
                "theta",
                thetas,
                "u_prior",
                model.uPrior,
                "v_prior",
                model.vPrior,
                "seed",
                seed.value));
        try (ProgressLine progress = common.progress()) {
            progress.report("Drawing the matrix");
            Example example = new Example(
                    rows, columns, model.noise, thetas, model.uPrior, model.vPrior, seed.value, common.threads());
            folder.write(staging -> {
                NpyWriter.write(staging.resolve("y.npy"), rows, columns, i -> scaled(example.matrix()[i]));
                ScoreTable.write(staging.resolve("u.csv"), example.signals(Axis.ROWS));
                ScoreTable.write(staging.resolve("v.csv"), example.signals(Axis.COLUMNS));
                OutputFolder.writeText(staging.resolve(MODEL), Json.format(settings));
            });
        }
        common.print(
                settings,
                "Wrote a " + rows + " x " + columns + " matrix to " + out.resolve("y.npy")
                        + ", with its signals in u.csv and v.csv.\n");
        return 0;
    }

    private double[] scaled(double[] row) {
        double[] scaled = Arrays.stream(row).map(cell -> noiseScale * cell).toArray();
        if (!Arrays.stream(scaled).allMatch(Double::isFinite)) {
            throw new InvalidInputException("entries overflow with --theta " + theta + " and --noise-scale "
                    + noiseScale + "; lower one of them");
        }
        return scaled;
    }
}

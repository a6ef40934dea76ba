package org.oamp.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.oamp.Fit;
import org.oamp.Matrix;
import org.oamp.Oamp;
import org.oamp.cli.options.CommonOptions;
import org.oamp.cli.options.SeedOption;
import org.oamp.cli.output.Json;
import org.oamp.cli.output.OutputFolder;
import org.oamp.cli.output.Table;
import org.oamp.cli.results.Job;
import org.oamp.cli.terminal.ProgressLine;
import org.oamp.common.Axis;
import org.oamp.paper.experiment.Example;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The main job on an example whose truth is known. */
@Command(
        name = "demo",
        header = "Denoise a small example, and compare with PCA.",
        description = {
            "",
            "Plants two signals in noise that is not white, forgets how, and measures how much of each PCA and OAMP recover.",
            ""
        })
final class DemoCommand implements Callable<Integer> {
    private static final int ROWS = 600;
    private static final int COLUMNS = 900;
    private static final String NOISE = "mu4";
    private static final String PRIOR = "rademacher";
    private static final List<Double> THETAS = List.of(1.6, 1.15);

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results. Default: oamp-demo.")
    private Path out = Path.of("oamp-demo");

    @Mixin
    private SeedOption seed;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        OutputFolder folder = FitFiles.folderAt(out);

        try (ProgressLine progress = common.progress()) {
            progress.report("Making an example");
            Example example = new Example(ROWS, COLUMNS, NOISE, THETAS, PRIOR, PRIOR, seed.value, common.threads());
            Matrix matrix = Matrix.of(example.matrix());
            Fit fit = Oamp.builder()
                    .rank(THETAS.size())
                    .seed(seed.value)
                    .threads(common.threads())
                    .progress(progress)
                    .build()
                    .denoise(matrix);
            List<String> groups = Arrays.stream(example.signals(Axis.ROWS))
                    .map(row -> "truly " + (row[0] > 0 ? "+" : "-") + (row[1] > 0 ? "+" : "-"))
                    .toList();
            Job job = Job.of(matrix, fit, Map.of("truth", groups), common.arguments());
            FitFiles.write(folder, job, FitFiles.Wanted.USUAL, common.threads());
            progress.clear();
            common.warn(job.warnings());
            compare(fit, example);
        }
        return 0;
    }

    private void compare(Fit fit, Example example) {
        Table table = Table.of("component")
                .with("pca_cos2_u", "scores: PCA")
                .with("cos2_u", "OAMP")
                .with("pca_cos2_v", "loadings: PCA")
                .with("cos2_v", "OAMP");
        for (int c = 0; c < fit.rank(); c++) {
            table.add(
                    c + 1,
                    example.cos2(Axis.ROWS, fit.pcaU(), c),
                    example.cos2(Axis.ROWS, fit.u(), c),
                    example.cos2(Axis.COLUMNS, fit.pcaV(), c),
                    example.cos2(Axis.COLUMNS, fit.v(), c));
        }
        Path report = out.resolve(FitFiles.REPORT);
        common.print(Json.object("components", table.data(), "report", report.toString()), """
                Two signals of +1s and -1s were hidden in a %s matrix of noise. OAMP was told only that there are two.
                How well each was recovered, as a squared cosine with the truth (1 is perfect):

                %s
                %s""".formatted(
                        ROWS + " x " + COLUMNS, table.text(), FitFiles.directions(out, fit)));
    }
}

package org.oamp.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.oamp.Fit;
import org.oamp.Matrix;
import org.oamp.Oamp;
import org.oamp.api.Range;
import org.oamp.cli.output.OutputFolder;
import org.oamp.cli.results.FitFiles;
import org.oamp.cli.results.Summary;
import org.oamp.cli.terminal.ProgressLine;
import org.oamp.common.Axis;
import org.oamp.common.Engine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The main job. */
@Command(
        name = "denoise",
        header = "Estimate the components of a matrix.",
        description = {
            "",
            "Whatever you do not state (the rank, the noise, the strengths, the priors) is learned from the matrix. u belongs to the file's rows, and v to its columns.",
            ""
        },
        footer = {
            "",
            "Examples:",
            "  oamp denoise samples.csv --out fit",
            "  oamp denoise cohort.bed --rank 4 --out fit",
            "  oamp denoise y.npy --noise mu2 --theta 1 --u-prior rademacher --out fit"
        })
final class DenoiseCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            description = "A .npy file, a CSV or TSV table, or a PLINK .bed beside its .bim and .fam.")
    private Path file;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the results: a new one, an empty one, or an earlier result.")
    private Path out;

    @Option(
            names = "--rank",
            paramLabel = "K",
            description = "The number of components. Default: auto, as many as stand out from the noise.")
    private String rank = "auto";

    @Option(
            names = "--noise",
            paramLabel = "LAW",
            description = "The noise law, such as mp; see 'oamp plugins'. Default: auto.")
    private String noise = "auto";

    @Option(
            names = "--noise-scale",
            paramLabel = "S",
            description = "What the named law's singular values are multiplied by. Default: auto.")
    private String noiseScale = "auto";

    @Option(
            names = "--theta",
            paramLabel = "T[/T...]",
            description =
                    "Signal strengths, in units of the noise scale. The matrix's own outliers refine them. Default: auto.")
    private String theta = "auto";

    @Option(
            names = "--u-prior",
            paramLabel = "PRIOR",
            description = "The prior of the rows' signal, such as rademacher. Default: auto.")
    private String uPrior = "auto";

    @Option(names = "--v-prior", paramLabel = "PRIOR", description = "The same for the columns.")
    private String vPrior = "auto";

    @Option(
            names = "--center",
            paramLabel = "AXIS",
            description = "none, columns or rows. Default: columns, or none with a named law.")
    private Optional<Axis> center = Optional.empty();

    @Option(
            names = "--scale",
            paramLabel = "AXIS",
            description = "none, columns or rows. Default: none, or columns for genotypes.")
    private Optional<Axis> scale = Optional.empty();

    @Mixin
    private InputOptions input;

    @Option(
            names = "--iterations",
            paramLabel = "N",
            description = "The most steps to take. Default: until converged, within 50.")
    private Optional<Integer> iterations = Optional.empty();

    @Option(
            names = "--engine",
            paramLabel = "NAME",
            description = "auto, dense or krylov. Default: auto, the one that should cost less.")
    private Engine engine = Engine.AUTO;

    @Mixin
    private SeedOption seed;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        OutputFolder folder = FitFiles.folderAt(out);
        Matrix matrix;
        Fit fit;
        try (ProgressLine progress = common.progress()) {
            Oamp oamp = settings().progress(progress).build();
            progress.report("Reading " + file);
            matrix = input.read(file);
            fit = oamp.denoise(matrix);
            progress.report("Writing " + out);
            FitFiles.write(folder, matrix, fit);
        }
        common.warn(fit.warnings());
        common.print(
                Summary.data(matrix, fit),
                Summary.text(matrix, fit) + "\nResults are in " + out + "; open " + out.resolve(FitFiles.REPORT)
                        + "\n");
        return 0;
    }

    private Oamp.Builder settings() {
        Oamp.Builder builder = Oamp.builder()
                .noise(noise)
                .uPrior(uPrior)
                .vPrior(vPrior)
                .engine(engine)
                .seed(seed.value)
                .threads(common.threads());
        center.ifPresent(builder::center);
        scale.ifPresent(builder::scale);
        iterations.ifPresent(builder::iterations);
        if (!Flags.isAuto(rank)) {
            builder.rank(Flags.wholeNumber("--rank", rank));
        }
        if (!Flags.isAuto(theta)) {
            builder.theta(Flags.numbers("--theta", theta, Range.above(0)));
        }
        if (!Flags.isAuto(noiseScale)) {
            builder.noiseScale(Flags.number("--noise-scale", noiseScale, Range.above(0)));
        }
        return builder;
    }
}

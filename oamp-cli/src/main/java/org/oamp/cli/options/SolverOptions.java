package org.oamp.cli.options;

import java.util.Optional;
import org.oamp.Oamp;
import org.oamp.api.Range;
import org.oamp.common.Algorithm;
import org.oamp.common.Axis;
import org.oamp.common.Gaps;
import org.oamp.common.Normalization;
import org.oamp.common.Rotation;
import org.oamp.common.Scores;
import org.oamp.common.Signs;
import org.oamp.common.Use;
import picocli.CommandLine.Option;

/** The flags that say how to prepare a matrix, what is known of its model, and how to solve it. */
public final class SolverOptions {
    @Option(
            names = "--rank",
            paramLabel = "K",
            description =
                    "The number of components, or a share such as 0.8 for as many as PCA needs to explain it. Default: auto, as many as stand out from the noise.")
    private String rank = "auto";

    @Option(
            names = "--scores",
            paramLabel = "KIND",
            description =
                    "denoised, or linear: each row's least-squares place on the denoised axes. Default: denoised.")
    private Scores scores = Scores.DENOISED;

    @Option(
            names = "--rotate",
            paramLabel = "HOW",
            description =
                    "none, varimax or promax: turn the components so that each has few large loadings. Default: none.")
    private Rotation rotation = Rotation.NONE;

    @Option(
            names = "--normalize",
            paramLabel = "HOW",
            description =
                    "none; log, for positive amounts; or log-counts: log(1 + count) with each row scaled to the median total. Default: none.")
    private Normalization normalization = Normalization.NONE;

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

    @Option(
            names = "--balance",
            description = "Weight rows and columns by their noise in any case, also under a named law.")
    private boolean balance;

    @Option(
            names = "--gaps",
            paramLabel = "WHY",
            description =
                    "Why values are missing: random, or low, for below a limit of detection. Default: low where a limit visibly cuts the values off, and otherwise random.")
    private Optional<Gaps> gaps = Optional.empty();

    @Option(
            names = "--weights",
            paramLabel = "WHEN",
            description = "Whether to weight rows and columns by their noise: auto, always or never. Default: auto.")
    private Use weights = Use.AUTO;

    @Option(
            names = "--neighbouring-rows",
            paramLabel = "WHEN",
            description = "The same for taking out the noise that each row shares with those before it.")
    private Use neighbouringRows = Use.AUTO;

    @Option(
            names = "--neighbouring-columns",
            paramLabel = "WHEN",
            description = "The same for columns: linked variants, wavelengths or pixels.")
    private Use neighbouringColumns = Use.AUTO;

    @Option(
            names = "--relatives",
            paramLabel = "WHEN",
            description = "The same for discounting relatives in genotypes.")
    private Use relatives = Use.AUTO;

    @Option(
            names = "--regions",
            paramLabel = "WHEN",
            description = "The same for discounting a region of the genome, such as an inversion.")
    private Use regions = Use.AUTO;

    @Option(
            names = "--steps",
            paramLabel = "WHEN",
            description =
                    "Whether to take steps of message passing: always, never, or auto, for as long as they help on columns that are left out. Default: auto.")
    private Use steps = Use.AUTO;

    @Option(
            names = "--keep-outliers",
            description = "Take gross entries, rows and columns, and heavy tails, as they are.")
    private boolean keepOutliers;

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
            names = "--iterations",
            paramLabel = "N",
            description = "The most steps to take. Default: until converged, within 50.")
    private Optional<Integer> iterations = Optional.empty();

    @Option(
            names = "--algorithm",
            paramLabel = "NAME",
            description =
                    "oamp; spectral, to stop at the best combination of the outliers; or printed, for the recursion exactly as in the paper. Default: oamp.")
    private Algorithm algorithm = Algorithm.OAMP;

    @Option(
            names = "--signs",
            paramLabel = "HOW",
            description = "How outliers are signed: likelihood or moments. Default: likelihood.")
    private Signs signs = Signs.LIKELIHOOD;

    public Oamp.Builder builder() {
        Oamp.Builder builder = Oamp.builder()
                .normalize(normalization)
                .scores(scores)
                .rotate(rotation)
                .balance(balance)
                .weights(weights)
                .neighbouringRows(neighbouringRows)
                .neighbouringColumns(neighbouringColumns)
                .relatives(relatives)
                .regions(regions)
                .steps(steps)
                .keepOutliers(keepOutliers)
                .noise(noise)
                .uPrior(uPrior)
                .vPrior(vPrior)
                .algorithm(algorithm)
                .signs(signs);
        gaps.ifPresent(builder::gaps);
        center.ifPresent(builder::center);
        scale.ifPresent(builder::scale);
        iterations.ifPresent(builder::iterations);
        if (rank.matches("0?\\.\\d+")) {
            builder.varianceShare(Double.parseDouble(rank));
        } else if (!Flags.isAuto(rank)) {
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

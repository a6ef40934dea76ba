package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Normalization;
import org.oamp.numerics.linalg.Block;
import org.oamp.paper.simulation.Instance;

class ProjectorTest {
    private static final Instance BOTH_HALVES = Planted.draw(800, 600, "mp", "rademacher", "gaussian", 1, 2.6);
    private static final double[][] FRESH_TRUTH =
            Arrays.copyOfRange(BOTH_HALVES.signals().u(), 400, 800);

    /** With an offset and a scale of its own in each column. */
    private static double[][] half(int first) {
        return Planted.cells(400, 600, (i, j) -> j + (1 + j % 5) * BOTH_HALVES.matrix()[first + i][j]);
    }

    @ParameterizedTest
    @CsvSource({"auto, 0", "rademacher, 0", "auto, 0.4"})
    void newRowsAreScoredWithoutShrinkageAndWithHonestErrorBars(String prior, double missing) {
        Fit fit = Oamp.builder().scale(Axis.COLUMNS).uPrior(prior).build().denoise(Matrix.of(half(0)));
        RandomGenerator random = new SplittableRandom(1);
        Projection projection = fit.projector()
                .project(Matrix.of(Planted.mapped(half(400), x -> random.nextDouble() < missing ? Double.NaN : x)));
        double sign = Math.signum(Block.dot(
                Planted.column(fit.u(), 0), Planted.column(BOTH_HALVES.signals().u(), 0)));
        Block scores = new Block(400, Planted.column(projection.u(), 0)).scaled(only -> sign);
        Block truth = new Block(400, Planted.column(FRESH_TRUTH, 0));
        assertThat(scores.inner(truth).get(0, 0) / scores.inner(scores).get(0, 0))
                .isCloseTo(1, within(0.07));
        assertThat(new Block(400, Planted.column(projection.uSd(), 0)).meanSquare(0))
                .isCloseTo(scores.minus(truth).meanSquare(0), within(0.06));
    }

    @Test
    void aSavedFitScoresToTheSameBits(@TempDir Path folder) throws IOException {
        Projector projector = Oamp.builder()
                .rank(2)
                .center(Axis.ROWS)
                .scale(Axis.ROWS)
                .build()
                .denoise(Matrix.of(half(0)))
                .projector();
        projector.save(folder.resolve("fit.oamp"));
        Matrix fresh = Matrix.of(half(400));
        assertThat(Projector.load(folder.resolve("fit.oamp")).project(fresh).u())
                .isDeepEqualTo(projector.project(fresh).u());
    }

    /** This file is frozen: every later release must open it, and score these rows the same. */
    @Test
    void theSampleOfFormatVersionOneStillOpens(@TempDir Path folder) throws IOException {
        // Columns come in another order, with one that the fit lacks.
        Path rows = Files.writeString(
                folder.resolve("new.csv"), "id,=c 3,extra,a,\"b,2\",flat\nup,32,9,11,22,5\ndown,28,9,9,18,5\n");
        Projection projection = Projector.load(sample()).project(Matrix.read(rows));
        // Each row is exactly +1 or -1 times the first loadings, and the sign is -1. Their precision is 3 / variance.
        // The variance 10 / 11 pools the fit's 1 with a residual of 0. The prior is an even chance of -1 or 1, but for
        // the
        // 3% that it gains on opening, in a Gaussian of variance 2.
        double noise = 1 / (3 * 1.1);
        double near = 0.485 / Math.sqrt(noise);
        double far = near * Math.exp(-2 / noise);
        double broad = 0.03 / Math.sqrt(2 + noise) * Math.exp(-0.5 / (2 + noise));
        double mean = (near - far + broad * 2 / (2 + noise)) / (near + far + broad);
        assertThat(Planted.column(projection.u(), 0)).containsExactly(new double[] {-mean, mean}, within(1e-6));
        assertThat(projection.warnings()).singleElement().asString().contains("ignored: 1");
    }

    @Test
    void aDamagedOrNewerFileIsRefused(@TempDir Path folder) throws IOException {
        String whole = Files.readString(sample());
        Path file = folder.resolve("fit.oamp");
        for (int length = 0; length < whole.strip().length(); length += 3) {
            Files.writeString(file, whole.substring(0, length));
            assertThatThrownBy(() -> Projector.load(file))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("fit.oamp");
        }
        Files.writeString(file, whole.replace("oamp-fit,1", "oamp-fit,99"));
        assertThatThrownBy(() -> Projector.load(file)).hasMessageContaining("format version 99");
    }

    @Test
    void theSampleIsWrittenBackWithAllThatItHeld(@TempDir Path folder) throws IOException {
        Path copy = folder.resolve("fit.oamp");
        Projector.load(sample()).save(copy);
        assertThat(Files.readAllLines(copy))
                .startsWith("oamp-fit,6")
                .containsSubsequence(Files.readAllLines(sample()).stream()
                        .filter(line -> line.matches("(prior,named|column).*"))
                        // A column has gained four fields, which say that it is not cut off.
                        .map(line -> line.replaceFirst("^(column(,[^,]*){4})", "$1,,,0.0,"))
                        .toList());
        Matrix rows = Matrix.of(Planted.mapped(Planted.gaussian(5, 4, 1), x -> 20 + x));
        assertThat(Projector.load(copy).project(rows).scores())
                .isDeepEqualTo(Projector.load(sample()).project(rows).scores());
        assertThat(Projector.load(copy).project(rows).uSd())
                .isDeepEqualTo(Projector.load(sample()).project(rows).uSd());
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aPrivateFitStaysPrivate(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("fit.oamp"), "earlier");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Projector.load(sample()).save(file);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "false,1.0|false,1e999|line 2 has '1e999'",
                "signs,1,-1.0|signs,1,7|line 3 has an unexpected '7'",
                "mixture|blend|line 5 has an unexpected 'blend'",
                "0.5,-1.0,0.0|-0.5,-1.0,0.0|line 6 has '-0.5'",
                "0.5,1.0,0.0|0.5,1.0,-0.3|line 7 has a covariance",
                "20.0,2.0|20.0,-2.0|line 11 has '-2.0'"
            })
    void valuesThatNoFitCanHaveAreRefused(String sound, String damaged, String message, @TempDir Path folder)
            throws IOException {
        Path file = Files.writeString(
                folder.resolve("fit.oamp"), Files.readString(sample()).replace(sound, damaged));
        assertThatThrownBy(() -> Projector.load(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aFitOfPureNoiseSaysThatItGivesNoScores() {
        Matrix noise = Matrix.of(Planted.gaussian(60, 90, 1));
        Projection projection =
                Oamp.builder().build().denoise(noise).projector().project(noise);
        assertThat(projection.u()).hasDimensions(60, 0);
        assertThat(projection.warnings()).singleElement().asString().contains("no components");
    }

    @Test
    void unnamedColumnsMustBeAsManyAsTheFits() {
        assertThatThrownBy(() -> Projector.load(sample()).project(Matrix.of(new double[2][3])))
                .hasMessageContaining("the fit has 4 columns, but the new rows have 3");
    }

    /** Counts in two groups, for the first few genes. */
    private static Matrix counts(Path folder, int genes, long seed) throws IOException {
        double[][] noise = Planted.gaussian(60, 400, seed);
        List<String> lines = new ArrayList<>();
        lines.add(IntStream.range(0, genes).mapToObj(j -> "g" + j).collect(Collectors.joining(",")));
        for (int i = 0; i < noise.length; i++) {
            double[] row = noise[i];
            double shift = 0.3 * (i % 2);
            lines.add(IntStream.range(0, genes)
                    .mapToObj(j -> Long.toString(
                            Math.round(Math.exp(4 + j % 2 + (j % 5 == 0 ? 3 * shift : 0) + 0.3 * row[j]))))
                    .collect(Collectors.joining(",")));
        }
        return Matrix.read(Files.write(folder.resolve("counts.csv"), lines));
    }

    @Test
    void aTableWithThirtyPercentOfTheColumnsIsScoredAndOneWithAHandfulRefused(@TempDir Path folder) throws IOException {
        Projector projector = Oamp.builder()
                .rank(1)
                .uPrior("gaussian")
                .normalize(Normalization.LOG_COUNTS)
                .build()
                .denoise(counts(folder, 400, 1))
                .projector();
        // Scaling 30% of a row's counts to the whole total would shift every score.
        Projection few = projector.project(counts(folder, 120, 2));
        Block error = new Block(60, Planted.column(few.u(), 0))
                .minus(new Block(
                        60,
                        Planted.column(projector.project(counts(folder, 400, 2)).u(), 0)));
        assertThat(error.mean(0)).isCloseTo(0, within(0.1));
        assertThat(error.meanSquare(0)).isLessThan(1.5 * new Block(60, Planted.column(few.uSd(), 0)).meanSquare(0));
        Matrix handful = counts(folder, 2, 2);
        assertThatThrownBy(() -> projector.project(handful)).hasMessageContaining("only 2 of the fit's 400 columns");
    }

    private static Path sample() {
        return Path.of("src/test/resources/fit-version-1.oamp");
    }
}

package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.Algorithm;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Status;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.paper.simulation.Instance;

class PrintedRecursionTest {
    private static final double THETA = 2;

    @Test
    void withNoStepsItGivesTheDenoisedStart() {
        Instance instance = draw("rademacher", 1);
        Fit fit = printed(THETA, "rademacher").iterations(0).build().denoise(Matrix.of(instance.matrix()));
        assertThat(fit.iterations()).isZero();

        // Under white noise at delta = 1/2, v's top vector has w = (theta^4 - delta) / (theta^2 (theta^2 + 1)).
        double w = 15.5 / 20;
        double[] expected = Vectors.of(200, j -> Math.tanh(Math.sqrt(w) / (1 - w) * fit.pcaV()[j][0]));
        assertThat(Planted.column(fit.v(), 0)).containsExactly(expected, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rademacher", "three-point"})
    void itsSignIsThatOfTheDefaultAlgorithm(String prior) {
        for (int seed = 0; seed < 6; seed++) {
            Matrix matrix = Matrix.of(draw(prior, seed).matrix());
            Oamp.Builder builder = printed(THETA, prior).iterations(1);
            Fit printed = builder.build().denoise(matrix);
            Fit usual = builder.algorithm(Algorithm.OAMP).build().denoise(matrix);
            assertThat(Vectors.cosine(Planted.column(printed.u(), 0), Planted.column(usual.u(), 0)))
                    .as("seed %d", seed)
                    .isGreaterThan(0.9);
        }
    }

    @ParameterizedTest
    @CsvSource({"mp, 1.4", "mu2, 0.6"})
    void beforeItDriftsItAgreesWithTheSolver(String law, double theta) {
        Instance instance = Planted.draw(700, 1_000, law, "rademacher", "rademacher", 3, theta);
        Matrix matrix = Matrix.of(instance.matrix());
        Oamp.Builder builder = printed(theta, "rademacher").noise(law).iterations(1);
        Fit printed = builder.build().denoise(matrix);
        Fit usual = builder.algorithm(Algorithm.OAMP).build().denoise(matrix);
        Fit start = builder.iterations(0).build().denoise(matrix);

        assertThat(1 - Instance.cos2(printed.u(), usual.u(), 0))
                .isLessThan((1 - Instance.cos2(printed.u(), start.u(), 0)) / 5);
        assertThat(1 - Instance.cos2(printed.v(), usual.v(), 0))
                .isLessThan((1 - Instance.cos2(printed.v(), start.v(), 0)) / 5);
        assertThat(Planted.cos2U(printed, instance, 0)).isCloseTo(Planted.cos2U(usual, instance, 0), within(0.01));
    }

    @Test
    void aThetaThatTheMatrixContradictsIsKeptAndPointedOut() {
        Fit fit = printed(2 * THETA, "rademacher")
                .iterations(0)
                .build()
                .denoise(Matrix.of(draw("rademacher", 1).matrix()));
        assertThat(fit.warnings()).anyMatch(warning -> warning.endsWith("the printed recursion keeps the given one."));
    }

    @Test
    void aRunThatBlowsUpEndsAtTheStepBefore() {
        Matrix matrix = Matrix.of(
                Planted.draw(100, 200, "mp", "sparse", "sparse", 0, 3.0).matrix());
        Oamp.Builder wrongScale = printed(1, "sparse").noiseScale(0.3);
        Fit fit = wrongScale.iterations(300).build().denoise(matrix);
        assertThat(fit.status()).isEqualTo(Status.DIVERGED);
        assertThat(Vectors.rootMeanSquare(Planted.column(fit.u(), 0))).isLessThan(10);

        Fit shorter = wrongScale.iterations(fit.iterations()).build().denoise(matrix);
        assertThat(shorter.status()).isEqualTo(Status.LIMIT_REACHED);
        assertThat(fit.u()).isDeepEqualTo(shorter.u());
    }

    @Test
    void aModelThatItCannotRunIsRefusedWithTheWayOut() {
        Matrix matrix = Matrix.of(draw("rademacher", 1).matrix());
        assertThatThrownBy(() -> printed(0.3, "rademacher").build().denoise(matrix))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("theta 0.3", "default algorithm");
        assertThatThrownBy(() -> printed(THETA, "gaussian").build().denoise(matrix))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("Gaussian", "default algorithm");
    }

    private static Instance draw(String prior, long seed) {
        return Planted.draw(100, 200, "mp", prior, prior, seed, THETA);
    }

    private static Oamp.Builder printed(double theta, String prior) {
        return Oamp.builder()
                .noise("mp")
                .theta(theta)
                .uPrior(prior)
                .vPrior(prior)
                .algorithm(Algorithm.PRINTED);
    }
}

package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.Axis;
import org.oamp.common.Component;
import org.oamp.common.Engine;
import org.oamp.common.Status;
import org.oamp.numerics.linalg.Block;
import org.oamp.paper.simulation.Instance;

/** The solver when it is told nothing. */
class LearnedModelTest {
    private static final Oamp DEFAULTS = Oamp.builder().build();

    @ParameterizedTest
    @CsvSource({"mu2, 1, three-point", "mu3, 1.4, rademacher", "mp, 1.6, sparse"})
    void learningCostsLittleBesideBeingTold(String law, double theta, String prior) {
        Instance instance = Planted.draw(700, 900, law, prior, prior, 11, theta);
        Matrix matrix = Matrix.of(instance.matrix());
        Fit told = Oamp.builder().noise(law).uPrior(prior).vPrior(prior).build().denoise(matrix);
        Fit learned = DEFAULTS.denoise(matrix);
        assertThat(learned.rank()).isOne();
        assertThat(Planted.cos2U(learned, instance, 0))
                .isGreaterThan(Planted.cos2U(told, instance, 0) - 0.03)
                .isGreaterThan(Planted.pcaCos2U(learned, instance, 0) + 0.1);
        assertThat(learned.components().get(0).predictedCos2U())
                .isCloseTo(Planted.cos2U(learned, instance, 0), within(0.06));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e200})
    void theScaleOfTheDataDoesNotMatter(double scale) {
        double[][] cells =
                Planted.draw(120, 200, "mp", "rademacher", "gaussian", 1, 2.5).matrix();
        Fit plain = DEFAULTS.denoise(Matrix.of(cells));
        Fit scaled = DEFAULTS.denoise(Matrix.of(Planted.mapped(cells, x -> scale * x)));
        assertThat(Planted.column(scaled.u(), 0)).containsExactly(Planted.column(plain.u(), 0), within(1e-6));
        assertThat(scaled.noiseScale() / scale).isCloseTo(plain.noiseScale(), withinPercentage(1e-6));
    }

    @Test
    void uBelongsToTheRowsWhicheverSideIsLonger() {
        Matrix matrix = Matrix.of(
                Planted.draw(120, 200, "mp", "rademacher", "sparse", 2, 2.5).matrix());
        Oamp oamp = Oamp.builder().center(Axis.NONE).build();
        // Columns are left out for validation, and rows are not, so the two differ a little.
        assertThat(Instance.cos2(
                        oamp.denoise(matrix.transpose()).v(),
                        oamp.denoise(matrix).u(),
                        0))
                .isGreaterThan(0.98);
    }

    @Test
    void anOjAlgoMatrixGivesTheSameBitsAsAnArray() {
        double[][] cells =
                Planted.draw(150, 120, "mu4", "rademacher", "sparse", 3, 2.5).matrix();
        Oamp oamp = Oamp.builder().engine(Engine.KRYLOV).build();
        assertThat(oamp.denoise(Matrix.of(org.ojalgo.matrix.store.RawStore.wrap(cells)))
                        .u())
                .isDeepEqualTo(oamp.denoise(Matrix.of(cells)).u());
    }

    @ParameterizedTest
    @ValueSource(strings = {"mp", "mu2", "mu3"})
    void pureNoiseHasNoComponents(String law) {
        Fit fit = DEFAULTS.denoise(Matrix.of(
                Planted.draw(200, 300, law, "gaussian", "gaussian", 4, 0.0).matrix()));
        assertThat(fit.status()).isEqualTo(Status.NO_SIGNAL);
        assertThat(fit.rank()).isZero();
    }

    @Test
    void anOverstatedRankKeepsPcasDirectionShrunkHardAndFlagged() {
        Fit fit = Oamp.builder()
                .rank(2)
                .build()
                .denoise(Matrix.of(Planted.draw(300, 400, "mp", "rademacher", "rademacher", 5, 2.5)
                        .matrix()));
        assertThat(fit.components()).extracting(Component::detected).containsExactly(true, false);
        // Each row is shrunk by its own noise.
        assertThat(Instance.cos2(fit.u(), fit.pcaU(), 1)).isGreaterThan(0.99);
        assertThat(new Block(300, Planted.column(fit.u(), 1)).meanSquare(0)).isLessThan(0.1);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("Component 2 cannot be told from noise"));
    }

    @Test
    void interruptingTheThreadCancelsTheRun() {
        Oamp oamp = Oamp.builder()
                .progress(activity -> Thread.currentThread().interrupt())
                .build();
        assertThatThrownBy(() -> oamp.denoise(Matrix.of(Planted.gaussian(300, 300, 1))))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    /** The second rank is past the vectors of a survey too. */
    @ParameterizedTest
    @CsvSource({"200, 101", "520, 270"})
    void aRankPastHalfOfTheShorterSideKeepsTheLearnedLaw(int rows, int rank) {
        Matrix matrix = Matrix.of(Planted.draw(rows, 2 * rows, "mu2", "rademacher", "gaussian", 1, 1.5)
                .matrix());

        Fit few = Oamp.builder().rank(1).build().denoise(matrix);
        Fit many = Oamp.builder().rank(rank).build().denoise(matrix);

        assertThat(many.components().get(0).detected()).isTrue();
        assertThat(Planted.column(many.scores(), 0)).containsExactly(Planted.column(few.scores(), 0), within(0.01));
        assertThat(new Block(rows, Planted.column(many.scores(), rank - 1)).norm(0))
                .isPositive();
    }
}

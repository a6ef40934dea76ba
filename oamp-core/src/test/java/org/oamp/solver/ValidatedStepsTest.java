package org.oamp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.oamp.Planted;
import org.oamp.common.Status;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.iterate.Iteration.Move;
import org.oamp.solver.iterate.ValidatedSteps;
import org.oamp.solver.iterate.WhiteSteps;
import org.oamp.solver.noise.Sharing;
import org.oamp.solver.prior.Mixture;
import org.oamp.solver.prior.RowChannel;
import org.oamp.solver.prior.Sample;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.referee.Referee;
import org.oamp.theory.Side;

/** Signs on both sides, at a strength at which a prior has much to add. */
class ValidatedStepsTest {
    private static final int ROWS = 600;
    private static final int COLUMNS = 1_200;
    private static final double[][] NOISE = Planted.gaussian(ROWS, COLUMNS, 1);
    private static final double[] SIGNS = Vectors.of(ROWS, i -> i % 2 * 2 - 1);
    private static final Problem PROBLEM =
            Problems.of(Planted.cells(ROWS, COLUMNS, (i, j) -> NOISE[i][j] + 0.055 * SIGNS[i] * (j / 3 % 2 * 2 - 1)));
    private static final TruncatedSvd SVD = Whitened.of(PROBLEM, any -> {}).svd();
    private static final Components COMPONENTS = new Components(PROBLEM, SVD, 1);
    private static final double[] PCA = SVD.triplets().vectors().u().vector(0);

    private static ValidatedSteps steps(ValidatedSteps.Denoiser denoiser, boolean isOverruled) {
        WhiteSteps steps = new WhiteSteps(
                SVD, COMPONENTS.channels(), COMPONENTS.channels().map(RowChannel::levels), COMPONENTS.perEntry(1));
        Referee referee = Referee.of(Side.V, PROBLEM.matrix(), Sharing.NONE);
        return new ValidatedSteps(
                steps,
                denoiser,
                COMPONENTS.start().samples(),
                new ValidatedSteps.Judge(referee, SmallMatrix.identity(1), true, isOverruled));
    }

    private static double cos2(Move move, double[] other) {
        return Math.pow(
                Vectors.cosine(move.estimates().orElseThrow().u().means().vector(0), other), 2);
    }

    /** Every other pair of lines is turned over. */
    private static Sample scrambled(Sample seen) {
        Block turned = seen.observations().rowsScaled(Vectors.of(seen.rows(), i -> i / 2 % 2 * 2 - 1));
        return new Sample(turned, seen.noise());
    }

    @Test
    void underGaussianPriorsTheSingularVectorsAreAFixedPoint() {
        ValidatedSteps steps =
                steps((side, seen, prior) -> COMPONENTS.inStep(side, seen, Optional.of(Mixture.standard(1))), true);
        steps.get();

        assertThat(cos2(steps.get(), PCA)).isCloseTo(1, within(0.02));
    }

    @Test
    void stepsSettleAboveTheStartAndTheRefereeMeasuresTheGain() {
        ValidatedSteps steps = steps(COMPONENTS::inStep, false);
        Move move = steps.get();
        for (int step = 0; step < 20 && move.ending().isEmpty(); step++) {
            move = steps.get();
        }

        double gain = 1 - Math.pow(Vectors.cosine(PCA, SIGNS), 2) / cos2(move, SIGNS);
        assertThat(move.ending()).contains(Status.CONVERGED);
        assertThat(gain).isGreaterThan(0.1);
        assertThat(steps.gain(1)).isBetween(gain / 3, gain * 1.2);
    }

    @Test
    void aPriorThatHarmsTheScoresIsVetoed() {
        ValidatedSteps steps = steps(
                (side, seen, prior) -> COMPONENTS.inStep(side, prior.isEmpty() ? scrambled(seen) : seen, prior), false);

        assertThat(steps.keepsPrior()).isFalse();
    }

    @Test
    void aStepThatHarmsThemIsRefused() {
        ValidatedSteps steps = steps(
                (side, seen, prior) -> COMPONENTS.inStep(side, side == Side.V ? scrambled(seen) : seen, prior), false);

        assertThat(steps.keepsPrior()).isTrue();
        assertThat(steps.get()).isEqualTo(new Move(Optional.empty(), Optional.of(Status.STOPPED_EARLY)));
    }
}

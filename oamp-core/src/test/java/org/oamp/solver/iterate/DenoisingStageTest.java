package org.oamp.solver.iterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.plugin.Plugins;
import org.oamp.solver.prior.GivenPrior;
import org.oamp.solver.prior.Measurements;
import org.oamp.solver.prior.Message;
import org.oamp.solver.prior.Posteriors;
import org.oamp.solver.prior.RowChannel;
import org.oamp.solver.prior.SideModel;

/** Against the closed forms for a signal of +1s and -1s, and for a Gaussian one. */
class DenoisingStageTest {
    private static final int ROWS = 40_000;
    private static final double SNR = 1.5;

    private final SplittableRandom random = new SplittableRandom(1);

    private final double[] signal = Vectors.of(ROWS, i -> random.nextBoolean() ? 1 : -1);
    private final double[] noise = Vectors.gaussian(ROWS, random);
    private final double[] field = Vectors.plus(Vectors.scaled(SNR, signal), Math.sqrt(SNR), noise);

    @Test
    void theEstimateIsTheHyperbolicTangentOfTheField() {
        Posteriors found = run("rademacher", field).estimate().posteriors();
        assertThat(found.means().vector(0)).containsExactly(Vectors.of(ROWS, i -> Math.tanh(field[i])), within(5e-3));
        assertThat(found.variances().vector(0))
                .containsExactly(Vectors.of(ROWS, i -> Math.pow(Math.cosh(field[i]), -2)), within(1e-2));
    }

    @Test
    void theReplyIsAsPreciseAsItClaimsAndHoldsNoneOfTheMessagesNoise() {
        Message reply = run("rademacher", field).reply();
        double gain = reply.precision().get(0, 0);
        double error = Math.pow(Vectors.rootMeanSquare(Vectors.of(ROWS, i -> Math.tanh(field[i]) - signal[i])), 2);
        double[] rest = Vectors.plus(reply.field().vector(0), -gain, signal);
        assertThat(gain).isCloseTo(1 / error - 1 - SNR, within(0.1)).isGreaterThan(0.5);
        assertThat(Vectors.cosine(rest, signal)).isCloseTo(0, within(0.03));
        assertThat(Vectors.cosine(rest, noise)).isCloseTo(0, within(0.03));
        assertThat(Vectors.meanProduct(rest, rest) / gain).isCloseTo(1, within(0.08));
    }

    @Test
    void aGaussianPriorHasNoNews() {
        Message reply = run("gaussian", field).reply();
        assertThat(reply.precision().get(0, 0)).isCloseTo(0, within(1e-9));
        assertThat(reply.field().meanSquare(0)).isCloseTo(0, within(1e-12));
    }

    @Test
    void aFieldOfZerosGivesEstimatesOfZero() {
        assertThat(run("rademacher", new double[ROWS])
                        .estimate()
                        .posteriors()
                        .means()
                        .meanSquare(0))
                .isCloseTo(0, within(1e-12));
    }

    @Test
    void aMessageForTheOtherSideIsRefused() {
        assertThatThrownBy(() -> run("rademacher", new double[7])).hasMessageContaining("must be 40000 x 1, got 7 x 1");
    }

    private DenoisingStage.Belief run(String prior, double[] values) {
        Optional<GivenPrior> given =
                Optional.of(new GivenPrior(Plugins.installed().prior(prior)));
        return DenoisingStage.under(
                        new SideModel(given, new RowChannel(Vectors.ones(ROWS), Measurements.none(ROWS))), 1)
                .run(new Message(new Block(values.length, values), SmallMatrix.row(1 + SNR)));
    }
}

package org.oamp.solver.iterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.Planted;
import org.oamp.common.Axis;
import org.oamp.common.Engine;
import org.oamp.data.Operator;
import org.oamp.numerics.kernel.OnThreads;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.paper.simulation.Instance;
import org.oamp.plugin.Plugins;
import org.oamp.prepare.Preparation;
import org.oamp.solver.law.Assumptions;
import org.oamp.solver.law.FittedModel;
import org.oamp.solver.law.Survey;
import org.oamp.solver.prior.Message;
import org.oamp.solver.spectrum.Engines;
import org.oamp.solver.spectrum.SpectralEngine;
import org.oamp.solver.start.Outliers;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
import org.oamp.theory.StateEvolution;

/** Replies that are made from the true signals must come back as state evolution says, with fresh noise. */
@ExtendWith(OnThreads.class)
class LinearStageTest {
    private static final int ROWS = 600;
    private static final int COLUMNS = 900;
    private static final Sides<Double> GAINS = new Sides<>(2.0, 0.7);

    @ParameterizedTest
    @CsvSource({"mp, 0.7, DENSE", "mp, 1.6, KRYLOV", "mu2, 0.6, DENSE"})
    void messagesHaveThePredictedPrecisionAndNoneOfTheRepliesNoise(String law, double theta, Engine kind) {
        Instance instance = Planted.draw(ROWS, COLUMNS, law, "rademacher", "rademacher", 1, theta);
        Ensemble ensemble =
                Plugins.installed().ensemble(law, (double) ROWS / COLUMNS, theta, "rademacher", "rademacher");
        Sides<double[]> signals = instance.signals().map(rows -> Planted.column(rows, 0));
        SplittableRandom random = new SplittableRandom(2);
        Sides<double[]> noises = signals.map(signal -> Vectors.gaussian(signal.length, random));
        Sides<Message> replies = Sides.of(side -> message(
                Vectors.plus(
                        Vectors.scaled(GAINS.get(side), signals.get(side)),
                        Math.sqrt(GAINS.get(side)),
                        noises.get(side)),
                GAINS.get(side)));

        Operator operator = new Preparation(Planted.stored(instance.matrix(), false), column -> 1)
                .run(Axis.NONE, Axis.NONE)
                .operator();
        SpectralEngine engine = Engines.start(kind, operator, 0);
        Assumptions given = new Assumptions(
                OptionalInt.of(1),
                Optional.of(ensemble.law()),
                OptionalDouble.empty(),
                List.of(theta),
                true,
                OptionalInt.empty());
        FittedModel model = Survey.run(engine, ROWS, given).startingAtLeast(given.thetas());
        Outliers outliers = Outliers.of(model, nodes -> Outliers.singularVectors(nodes, engine, operator));
        List<Double> signs = IntStream.range(0, model.top().size())
                .mapToObj(j -> Math.signum(Block.dot(outliers.vectors().u().vector(j), signals.u())))
                .toList();
        LinearStage stage = new LinearStage(
                engine.filtering(outliers.vectors().u(), model.noise().bulk()), model, outliers, false);
        Sides<Message> sent = signals.map(signal -> message(new double[signal.length], 1));
        Sides<Message> messages = stage.run(replies, sent, signs, 0.01);

        StateEvolution.State before =
                new StateEvolution.State(new Sides<>(0.0, 0.0), GAINS.map(gain -> 1 / (1 + gain)));
        Sides<Double> predicted = new StateEvolution(ensemble).next(before).overlap();
        for (Side side : Side.values()) {
            double snr = messages.get(side).precision().get(0, 0) - 1;
            double[] rest = Vectors.plus(messages.get(side).field().vector(0), -snr, signals.get(side));
            assertThat(snr / (1 + snr)).isCloseTo(predicted.get(side), within(0.03));
            assertThat(Vectors.meanProduct(rest, rest) / snr).isCloseTo(1, within(0.2));
            // Three standard errors each. That of the first is the larger, because the strength is fitted to this
            // matrix.
            assertThat(Vectors.cosine(rest, signals.get(side))).isCloseTo(0, within(0.18));
            assertThat(Vectors.cosine(rest, noises.get(side))).isCloseTo(0, within(0.12));
        }
        assertThatThrownBy(() -> stage.run(replies.ledBy(Side.V), sent, signs, 0.01))
                .hasMessageContaining("must be 600 x 1, got 900 x 1");
    }

    private static Message message(double[] field, double precision) {
        return new Message(new Block(field.length, field), SmallMatrix.row(precision));
    }
}

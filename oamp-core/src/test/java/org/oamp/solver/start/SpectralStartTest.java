package org.oamp.solver.start;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.common.Signs;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.paper.simulation.Decomposition;
import org.oamp.paper.simulation.Simulator;
import org.oamp.paper.simulation.Trial;
import org.oamp.plugin.Plugins;
import org.oamp.solver.law.Assumptions;
import org.oamp.solver.law.FittedModel;
import org.oamp.solver.prior.GivenPrior;
import org.oamp.solver.prior.Measurements;
import org.oamp.solver.prior.Message;
import org.oamp.solver.prior.RowChannel;
import org.oamp.solver.prior.SideModel;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** Against the true signals' projection on the outliers' vectors, which no combination beats. Here there are four. */
class SpectralStartTest {
    @ParameterizedTest
    @CsvSource({"LIKELIHOOD, 0", "LIKELIHOOD, 1", "MOMENTS, 0", "MOMENTS, 1"})
    void underAnAsymmetricPriorItPointsAlongTheOraclesProjection(Signs method, long seed) {
        Ensemble model = Plugins.installed().ensemble("mu3", 0.8, 1.5, "three-point", "rademacher");
        Trial trial = new Simulator(model, 4_000).draw(seed);
        Outliers outliers = outliers(model, trial);
        SpectralStart start = start(model, outliers, method);

        assertThat(outliers.spikes()).hasSize(4);
        for (Side side : Side.values()) {
            double[] signal = trial.signals().get(side);
            Block vectors = outliers.vectors().get(side);
            double[] oracle = vectors.times(vectors.inner(new Block(signal.length, signal)))
                    .vector(0);
            Message message = start.messages().get(side);
            assertThat(Vectors.cosine(message.field().vector(0), oracle)).isGreaterThan(0.99);
            assertThat(1 - 1 / message.precision().get(0, 0))
                    .isCloseTo(Math.pow(Vectors.cosine(oracle, signal), 2), within(0.02));
        }
    }

    @Test
    void underGaussianPriorsItKeepsToTheTopOutlierAndSaysSo() {
        Ensemble model = Plugins.installed().ensemble("mu3", 0.8, 1.5, "gaussian", "gaussian");
        Outliers outliers = outliers(model, new Simulator(model, 4_000).draw(0));
        SpectralStart start = start(model, outliers, Signs.LIKELIHOOD);

        assertThat(start.hasUnknownSigns()).isTrue();
        assertThat(Vectors.cosine(
                        start.messages().u().field().vector(0),
                        outliers.vectors().u().vector(0)))
                .isCloseTo(1, within(1e-6));
    }

    private static Outliers outliers(Ensemble model, Trial trial) {
        Decomposition matrix = trial.matrix();
        Spectrum spectrum = Spectrum.exact(
                IntStream.range(0, matrix.rank()).mapToObj(matrix::eigenvalue).toList(), matrix.length(Side.V));
        Assumptions given = new Assumptions(
                OptionalInt.of(1),
                Optional.of(model.law()),
                OptionalDouble.of(1),
                List.of(),
                true,
                OptionalInt.empty());
        return Outliers.of(
                FittedModel.of(spectrum, matrix.rank(), given),
                nodes -> matrix.vectors(nodes.stream().map(Node::index).toList()));
    }

    private SpectralStart start(Ensemble model, Outliers outliers, Signs method) {
        Sides<SideModel> sides = model.priors()
                .with(
                        outliers.vectors().map(Block::length),
                        (prior, length) -> new SideModel(
                                Optional.of(new GivenPrior(prior)),
                                new RowChannel(Vectors.of(length, i -> 1), Measurements.none(length))));
        return new SpectralStart(outliers, 1, sides, method);
    }
}

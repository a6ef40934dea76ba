package org.oamp.paper.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.oamp.common.Signs;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.GramSchmidt;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.paper.simulation.Decomposition;
import org.oamp.paper.simulation.Simulator;
import org.oamp.paper.simulation.Trial;
import org.oamp.solver.law.Spike;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.solver.start.Outliers;
import org.oamp.solver.start.SpectralStart;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Ensembles;
import org.oamp.theory.Outlier;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
import org.oamp.theory.signs.OutlierVectors;

/** Under mu3 there are four outliers, and nu3 is negative at two of them. */
class SpectralEstimatesTest {
    private static final int COLUMNS = 4_000;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rademacher|gaussian",
                "gaussian|rademacher",
                "sparse:density=0.3|gaussian",
                "three-point|gaussian",
                "rademacher|three-point",
                "gaussian|discrete:values=0/1,weights=0.8/0.2"
            })
    void bothMethodsFindEverySignThatThePriorsReveal(String uPrior, String vPrior) {
        Ensemble model = Ensembles.of("mu3", 0.8, 1.5, uPrior, vPrior);
        for (int seed = 0; seed < 4; seed++) {
            Trial trial = new Simulator(model, COLUMNS).draw(seed);
            OutlierVectors outliers = outliers(model, trial);
            int[] truth = trueSigns(outliers, trial);
            int turn = model.hidesGlobalSign() ? truth[0] : 1;
            for (Signs method : Signs.values()) {
                assertThat(estimates(model, trial).signs(method))
                        .as("%s, seed %d", method, seed)
                        .hasSize(4)
                        .isEqualTo(Arrays.stream(truth).map(sign -> turn * sign).toArray());
            }
        }
    }

    @Test
    void theSignsOfUAlsoTurnVTowardItsSignal() {
        Ensemble model = Ensembles.of("mu3", 0.8, 1.5, "rademacher");
        Trial trial = new Simulator(model, COLUMNS).draw(7);
        OutlierVectors outliers = outliers(model, trial);
        Sides<double[]> combination = outliers.combine(trueSigns(outliers, trial));
        for (Side side : Side.values()) {
            double[] vector = combination.get(side);
            double[] noise = Vectors.normalised(Vectors.plus(
                    vector,
                    -Math.sqrt(Outlier.totalMasses(model.outliers()).get(side)),
                    trial.signals().get(side)));
            assertThat(Vectors.rootMeanSquare(vector)).isCloseTo(1, within(1e-9));
            assertThat(Vectors.cosine(noise, trial.signals().get(side))).isCloseTo(0, within(0.04));
            assertThat(Arrays.stream(noise).map(z -> Math.pow(z, 4)).sum() / noise.length)
                    .as("the kurtosis of the noise")
                    .isCloseTo(3, within(0.3));
        }
    }

    @ParameterizedTest
    @EnumSource
    void twoGaussianPriorsLeaveTheBestSingleOutlier(Signs method) {
        Ensemble model = Ensembles.of("mu3", 0.8, 1.5, "gaussian");
        SpectralEstimates estimates = estimates(model, new Simulator(model, 500).draw(0));

        assertThat(estimates.signs(method)).containsExactly(1, 0, 0, 0);
    }

    @Test
    void outliersBeyondTheExhaustiveSearchAreSignedToo() {
        // Nine outliers of mass 0.1, whose noises have the negative correlation that makes them orthogonal.
        int[] truth = {1, -1, -1, 1, -1, 1, 1, -1, -1};
        int length = 3_000;
        SplittableRandom random = new SplittableRandom(3);
        double[] signal = Vectors.of(length, i -> random.nextBoolean() ? 1 : -1);
        Block noise = Block.of(length, truth.length, (i, k) -> random.nextGaussian());
        double shared = 1 - Math.sqrt(1 - 0.9);
        double[] meanNoise = Vectors.sum(
                k -> 1.0 / 9, IntStream.range(0, 9).mapToObj(noise::vector).toList());
        Block vectors = Block.of(
                length,
                truth.length,
                (i, k) -> truth[k] * (Math.sqrt(0.1) * signal[i] + noise.get(i, k) - shared * meanNoise[i]));
        Block unit = GramSchmidt.extend(Block.zero(length, 0), vectors);
        Node node = new Node(0, 1, 1, 0);
        Outliers outliers = new Outliers(
                Collections.nCopies(9, new Spike(0, node, new Outlier(1, 1, 0.1, 0.1, 1))),
                Collections.nCopies(9, node),
                new Sides<>(unit, unit));
        Ensemble model = Ensembles.of("mp", 1, 1, "rademacher");
        Observed observed =
                new Observed(model, new Simulator(model, 2).draw(0).matrix(), Sides.of(side -> new double[length]));

        assertThat(SpectralStart.likeliestSigns(outliers, observed.sideModels()))
                .isEqualTo(truth);
    }

    private static SpectralEstimates estimates(Ensemble model, Trial trial) {
        return new SpectralEstimates(new Observed(model, trial.matrix(), trial.hints()), model.outliers());
    }

    private static int[] trueSigns(OutlierVectors outliers, Trial trial) {
        return IntStream.range(0, outliers.outliers().size())
                .map(k -> Block.dot(
                                        outliers.vectors().u().vector(k),
                                        trial.signals().u())
                                < 0
                        ? -1
                        : 1)
                .toArray();
    }

    /** The model's outliers from the heaviest down, each with the vectors of the nearest eigenvalue. */
    private static OutlierVectors outliers(Ensemble model, Trial trial) {
        Decomposition matrix = trial.matrix();
        List<Outlier> outliers = OutlierVectors.heaviestFirst(model.outliers());
        return new OutlierVectors(
                outliers,
                matrix.vectors(outliers.stream()
                        .map(outlier -> IntStream.range(0, matrix.rank())
                                .boxed()
                                .min(Comparator.comparingDouble(
                                        k -> Math.abs(matrix.eigenvalue(k) - outlier.eigenvalue())))
                                .orElseThrow())
                        .toList()));
    }
}

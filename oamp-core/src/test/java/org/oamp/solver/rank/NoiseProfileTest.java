package org.oamp.solver.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.Planted;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.theory.Sides;

class NoiseProfileTest {
    private static NoiseProfile noise(int rows, int columns, IntToDoubleFunction columnVariance) {
        double[] variances =
                IntStream.range(0, columns).mapToDouble(columnVariance).toArray();
        return NoiseProfile.of(
                new Sides<>(
                        DoubleStream.generate(() -> Arrays.stream(variances).sum())
                                .limit(rows)
                                .toArray(),
                        Arrays.stream(variances)
                                .map(variance -> variance * rows)
                                .toArray()),
                new Sides<>(Block.zero(rows, 0), Block.zero(columns, 0)));
    }

    @Test
    void evenNoiseHasMarchenkoAndPastursEdge() {
        NoiseProfile noise = noise(400, 900, j -> 4);
        double edge = 2 * (20 + 30) * Math.sqrt(noise.margin());
        assertThat(noise.beyondEdge().test(1.003 * edge)).isTrue();
        assertThat(noise.beyondEdge().test(0.997 * edge)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"2, 500", "4, 150", "12, 40", "19, 20"})
    void noiseExceedsTheMarginAboutOnceInAHundred(int rows, int columns) {
        NoiseProfile unit = noise(rows, columns, j -> 1);
        long alarms = IntStream.range(0, 2_000)
                .filter(seed -> {
                    Block matrix = new Block(columns, Planted.gaussian(rows, columns, seed));
                    SmallMatrix gram = matrix.inner(matrix);
                    return SymmetricEigen.of(rows, gram::get).value(0)
                            > gram.trace() / (rows * columns) * unit.whiteEdge() * unit.margin();
                })
                .count();
        assertThat(alarms).isBetween(8L, 36L);
    }

    @Test
    void unevenNoiseHasTheEdgeThatASimulationShows() {
        IntToDoubleFunction variance = j -> j % 4 == 0 ? 9 : 1;
        double[][] cells = Planted.gaussian(300, 500, 1);
        Block matrix = Block.of(500, 300, (j, i) -> cells[i][j] * Math.sqrt(variance.applyAsDouble(j)));
        double largest =
                Math.sqrt(SymmetricEigen.of(300, matrix.inner(matrix)::get).value(0));
        NoiseProfile noise = noise(300, 500, variance);
        assertThat(largest * largest).isGreaterThan(1.4 * noise.whiteEdge());
        assertThat(noise.beyondEdge().test(largest)).isFalse();
        assertThat(noise.beyondEdge().test(1.05 * largest)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.2, 2, 10})
    void aStrengthInvertsTheSpikedModelsFormulas(double theta) {
        double ratio = 0.25;
        double square = theta * theta;
        double value = Math.sqrt((1 + square) * (ratio + square) / square);
        Strength strength = Strength.of(value, noise(10_000, 40_000, j -> 1.0 / 40_000));
        assertThat(strength.theta()).isCloseTo(theta, within(1e-3));
        assertThat(strength.cos2().u()).isCloseTo(1 - ratio * (1 + square) / (square * (square + ratio)), within(1e-3));
        assertThat(strength.cos2().v()).isCloseTo(1 - (ratio + square) / (square * (square + 1)), within(1e-3));
    }
}

package org.oamp.solver.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.Planted;
import org.oamp.data.Dataset;
import org.oamp.data.Entries;
import org.oamp.data.Variant;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.noise.Neighbours;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.Prepared;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.theory.Side;

/** The whitener against covariances whose inverse Cholesky factors are known. */
class NeighboursTest {
    private static Neighbours learned(double[][] noise) {
        return learned(Prepared.decomposer(noise));
    }

    private static Neighbours learned(Decomposer decomposer) {
        TruncatedSvd svd = Prepared.svd(decomposer).counting(0);
        Side columns = Prepared.columns(decomposer);
        return NeighbourSearch.of(svd, columns, decomposer.matrix(), false)
                .whitener()
                .neighbours()
                .get(columns);
    }

    private static double meanCoefficient(Neighbours neighbours, int lag) {
        return neighbours.innovations().stream()
                .mapToDouble(own -> IntStream.range(0, own.parents().length)
                        .filter(p -> own.parents()[p] == own.line() - lag)
                        .mapToDouble(p -> own.coefficients()[p])
                        .sum())
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"900, 300, 0.5", "300, 900, 0.8", "900, 300, 0.99"})
    void anAutoregressionIsPredictedFromTheLineBefore(int rows, int columns, double correlation) {
        Neighbours neighbours = learned(Planted.autoregressive(rows, columns, correlation, 1));

        assertThat(neighbours.innovations()).hasSize(columns - 1);
        // The floor acts as white noise of 0.02. One parent gets the upper bound, and all of them Kalman's steady gain.
        double fresh = 1 - correlation * correlation, half = (fresh - 0.02 * fresh) / 2;
        double error = half + Math.sqrt(half * half + 0.02 * fresh);
        assertThat(meanCoefficient(neighbours, 1))
                .isBetween(correlation * error / (error + 0.02) - 0.01, correlation / 1.02 + 0.01);
        assertThat(neighbours.predictedShare(columns - 1)).isCloseTo(correlation * correlation, within(0.01));
    }

    @Test
    void noLineHasAParentInAnotherSequence() {
        Entries noise = Planted.stored(Planted.autoregressive(300, 100, 0.9, 3), false);
        List<Variant> halves = Vectors.each(100, j -> Variant.on(j < 50 ? "1" : "2"));

        Neighbours neighbours = learned(
                Prepared.decomposer(new Dataset(noise, Dataset.numbered(300), Dataset.numbered(100), false, halves)));

        assertThat(neighbours.innovations())
                .hasSize(98)
                .allMatch(own -> Arrays.stream(own.parents()).allMatch(parent -> parent / 50 == own.line() / 50));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void parentsAreFoundAcrossEveryBlockHoweverTheWorkIsDivided(int threads) {
        double[][] fresh = Planted.gaussian(400, 2_300, 7);
        double[][] noise = Planted.cells(400, 2_300, (i, j) -> fresh[i][j] + (j < 100 ? 0 : fresh[i][j - 100]));

        Neighbours neighbours = Workers.using(threads, () -> learned(noise));

        assertThat(neighbours.innovations())
                .filteredOn(own -> own.line() >= 100)
                .hasSize(2_200)
                .allMatch(own -> own.parents()[0] == own.line() - 100);
    }

    @Test
    void independentLinesGetFewParentsAndExactCopiesStayFinite() {
        double[][] noise = Planted.gaussian(500, 200, 4);

        assertThat(learned(noise).predictedShare(200)).isLessThan(0.003);
        Neighbours copies = learned(Planted.cells(500, 200, (i, j) -> noise[i][j / 2]));
        assertThat(copies.times(new Block(200, noise[0])).isFinite()).isTrue();
        assertThat(copies.predictedShare(200)).isCloseTo(0.5, within(0.01));
    }

    @Test
    void aRescaledWhitenerCommutesWithTheFactors() {
        Neighbours neighbours = learned(Planted.autoregressive(300, 80, 0.7, 5));
        Block x = new Block(80, Planted.gaussian(1, 80, 6));
        double[] factors =
                IntStream.range(0, 80).mapToDouble(j -> j < 40 ? 1 : 0.1).toArray();

        assertThat(neighbours.rescaled(factors).times(x.rowsScaled(factors)).vector(0))
                .containsExactly(neighbours.times(x).rowsScaled(factors).vector(0), within(1e-12));
    }

    @Test
    void theTransposeAndTheInverseAreTheMapsOwn() {
        Neighbours neighbours = learned(Planted.autoregressive(300, 80, 0.7, 5));
        Block x = new Block(80, Planted.gaussian(1, 80, 6));
        Block y = new Block(80, Planted.gaussian(1, 80, 7));

        assertThat(neighbours.times(x).inner(y).get(0, 0))
                .isCloseTo(x.inner(neighbours.transposeTimes(y)).get(0, 0), within(1e-10));
        assertThat(neighbours.solve(neighbours.times(x)).vector(0)).containsExactly(x.vector(0), within(1e-10));
    }
}

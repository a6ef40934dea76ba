package org.oamp.solver.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.Planted;
import org.oamp.common.Axis;
import org.oamp.common.Engine;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.prepare.Preparation;
import org.oamp.prepare.PreparedMatrix;
import org.oamp.theory.Sides;

class TripletsTest {
    @ParameterizedTest
    @ValueSource(strings = {"DENSE", "KRYLOV"})
    void plantedSingularValuesAreFoundWithTheirVectors(Engine engine) {
        // Sines of different frequencies are orthogonal, with a mean square of a half.
        double[][] cells = Planted.cells(
                120,
                200,
                (i, j) -> IntStream.rangeClosed(1, 30)
                        .mapToDouble(k -> Math.sin(2 * Math.PI * k * i / 120) * Math.sin(2 * Math.PI * k * j / 200) / k)
                        .sum());
        PreparedMatrix matrix = new Preparation(Planted.stored(cells, false), column -> 1).run(Axis.NONE, Axis.NONE);

        Triplets found = new Subspace.Search(engine, 0)
                .refine(matrix.operator(), Block.zero(120, 0), 8, 4, 8)
                .triplets();

        for (int c = 0; c < 4; c++) {
            int k = c + 1;
            assertThat(found.values()[c] * matrix.unit())
                    .isCloseTo(Math.sqrt(120 * 200) / 2 / k, withinPercentage(0.01));
            Block sine = Block.of(120, 1, (i, only) -> Math.sin(2 * Math.PI * k * i / 120))
                    .normalized();
            assertThat(Math.abs(Block.dot(sine.vector(0), found.vectors().u().vector(c))))
                    .isCloseTo(1, within(1e-4));
        }
    }

    /** In noise the block does not converge. */
    @ParameterizedTest
    @CsvSource({"16, 2", "16, 4", "16, 5", "56, 4"})
    void theRightVectorsTakeNoPassOfTheirOwn(int width, int passes) {
        RandomGenerator random = new SplittableRandom(passes);
        double[][] noise = Planted.cells(600, 900, (i, j) -> random.nextGaussian());
        Operator operator = new Preparation(Planted.stored(noise, false), column -> 1)
                .run(Axis.NONE, Axis.NONE)
                .operator();

        Subspace space =
                new Subspace.Search(Engine.KRYLOV, 0).refine(operator, Block.zero(600, 0), width, width, passes);

        assertThat(operator.passes()).isEqualTo(passes);
        assertThat(space.converged()).isLessThan(width);
        Sides<Block> vectors = space.triplets().vectors();
        Block error = operator.transposeTimes(vectors.u())
                .minus(vectors.v().scaled(c -> space.triplets().values()[c]));
        assertThat(error.inner(error).trace()).isLessThan(1e-20);
        SmallMatrix departure = vectors.v().inner(vectors.v()).plusIdentity(-1);
        assertThat(departure.dot(departure)).isLessThan(1e-20);
    }
}

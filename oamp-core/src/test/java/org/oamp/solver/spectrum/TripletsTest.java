package org.oamp.solver.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.Planted;
import org.oamp.common.Axis;
import org.oamp.common.Engine;
import org.oamp.numerics.linalg.Block;
import org.oamp.prepare.Preparation;
import org.oamp.prepare.PreparedMatrix;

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
}

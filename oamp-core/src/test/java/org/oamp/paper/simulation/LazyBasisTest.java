package org.oamp.paper.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;

class LazyBasisTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void allAnswersAreThoseOfOneOrthogonalMatrix() {
        int length = 9;
        double[] signal = Vectors.normalised(Vectors.gaussian(length, random));
        double[] image = Vectors.normalised(Vectors.gaussian(length, random));
        LazyBasis basis = new LazyBasis(signal, image, length, random);
        double[] first = Vectors.gaussian(length, random);
        double[] firstImage = basis.coordinates(first);
        // More questions than dimensions, with repeats among them.
        for (int question = 0; question < 2 * length; question++) {
            double[] coordinates = Vectors.gaussian(length, random);
            double[] vector = basis.combine(coordinates);
            assertThat(Block.dot(vector, first)).isCloseTo(Block.dot(coordinates, firstImage), within(1e-12));
            assertThat(basis.coordinates(vector)).containsExactly(coordinates, within(1e-12));
            assertThat(basis.coordinates(signal)).containsExactly(image, within(1e-12));
        }
    }

    @Test
    void aNewDirectionGoesAnywhereThatIsFree() {
        int draws = 4_000;
        double[] means = new double[4];
        double[] squares = new double[4];
        for (int draw = 0; draw < draws; draw++) {
            double[] image = new LazyBasis(new double[] {1, 0, 0, 0}, new double[] {0, 0, 1, 0}, 4, random)
                    .coordinates(new double[] {0, 1, 0, 0});
            means = Vectors.plus(means, 1.0 / draws, image);
            squares = Vectors.plus(squares, 1.0 / draws, Vectors.of(4, i -> image[i] * image[i]));
        }
        assertThat(means).containsExactly(new double[4], within(0.03));
        assertThat(squares).containsExactly(new double[] {1 / 3.0, 1 / 3.0, 0, 1 / 3.0}, within(0.02));
    }
}

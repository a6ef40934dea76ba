package org.oamp.paper.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.numerics.linalg.Vectors;

class RankOneUpdateTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 300})
    void agreesWithADenseDecomposition(int order) {
        double[] diagonal = twoBands(order);
        double[] y = Vectors.scaled(2 / Math.sqrt(order), Vectors.gaussian(order, random));
        double[] passenger = Vectors.gaussian(order, random);
        RankOneUpdate update = new RankOneUpdate(diagonal, y, passenger);
        SymmetricEigen dense = SymmetricEigen.of(order, (i, j) -> y[i] * y[j] + (i == j ? diagonal[i] : 0));
        for (int k = 0; k < order; k++) {
            double[] vector = dense.vectors().vector(order - 1 - k);
            double along = Block.dot(vector, y);
            assertThat(update.values()[k]).isCloseTo(dense.value(order - 1 - k), within(1e-11));
            assertThat(update.updateCoordinates()[k]).isCloseTo(Math.abs(along), within(1e-8));
            assertThat(update.passengerCoordinates()[k])
                    .isCloseTo(Math.signum(along) * Block.dot(vector, passenger), within(1e-7));
        }
    }

    @Test
    void aLargeProblemWithTiesAndZerosKeepsLengthsAndAngles() {
        int order = 30_000;
        double[] diagonal = twoBands(order);
        double[] y = Vectors.scaled(1 / Math.sqrt(order), Vectors.gaussian(order, random));
        double[] passenger = Vectors.scaled(1 / Math.sqrt(order), Vectors.gaussian(order, random));
        diagonal[101] = diagonal[100];
        y[7] = 0;
        RankOneUpdate update = new RankOneUpdate(diagonal, y, passenger);
        double[] newY = update.updateCoordinates();
        double[] newPassenger = update.passengerCoordinates();
        assertThat(update.values()).isSorted();
        assertThat(Block.dot(newY, newY)).isCloseTo(Block.dot(y, y), within(1e-9));
        assertThat(Block.dot(newY, newPassenger)).isCloseTo(Block.dot(y, passenger), within(1e-9));
        assertThat(Block.dot(newPassenger, newPassenger)).isCloseTo(Block.dot(passenger, passenger), within(1e-9));
    }

    private static double[] twoBands(int order) {
        return Vectors.of(order, i -> Math.pow((i + 1.0) / order, 2) + (i < order / 3 ? 0 : 3));
    }
}

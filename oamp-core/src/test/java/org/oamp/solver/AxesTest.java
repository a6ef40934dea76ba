package org.oamp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.oamp.Planted;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.BulkSolver.Solved;
import org.oamp.solver.prior.Estimate;
import org.oamp.theory.Sides;

class AxesTest {
    private static final int ROWS = 30;
    private static final int COLUMNS = 50;
    private static final double[] THETAS = {1, 3, 2};
    private static final Problem PROBLEM = Problems.of(Planted.gaussian(ROWS, COLUMNS, 1));

    /** Known exactly, and neither orthogonal nor in order. */
    private static final Sides<Block> FACTORS = new Sides<>(ROWS, COLUMNS).map(length -> {
        double[][] draws = Planted.gaussian(length, 4, length);
        return Block.of(length, 3, (i, c) -> draws[i][c] + draws[i][3]);
    });

    private static Solution axes(int rank) {
        Solved other = new WhiteBulk(PROBLEM, Whitened.of(PROBLEM, any -> {}), true).denoise(any -> {});
        Solved exact = new Solved(
                FACTORS.map(factor -> Estimate.shrunk(factor, c -> 1)),
                THETAS,
                Sides.of(side -> Vectors.ones(3)),
                3,
                rank,
                other.background(),
                other.pca(),
                OptionalDouble.of(0),
                Optional.empty(),
                other.ending());
        return Axes.inUserUnits(PROBLEM, exact);
    }

    private static Block product(Block u, double[] thetas, Block v) {
        return u.times(SmallMatrix.of(thetas.length, COLUMNS, (c, j) -> thetas[c] * v.get(j, c)));
    }

    @Test
    void theAxesAreTheSingularTripletsOfTheDenoisedMatrix() {
        Block denoised = product(FACTORS.u(), THETAS, FACTORS.v());
        SymmetricEigen expected = SymmetricEigen.of(COLUMNS, denoised.inner(denoised)::get);

        Solution found = axes(3);

        double[] thetas = Vectors.of(found.signals(), Solution.Signal::theta);
        assertThat(thetas)
                .containsExactly(Vectors.of(3, c -> Math.sqrt(expected.value(c) / (ROWS * COLUMNS))), within(1e-9));
        Block rest = denoised.minus(product(
                found.estimates().u().means(), thetas, found.estimates().v().means()));
        assertThat(rest.inner(rest).trace()).isCloseTo(0, within(1e-15));
    }

    @Test
    void aLowerRankOnlyCutsThem() {
        assertThat(axes(1).estimates().u().means().vector(0))
                .containsExactly(axes(3).estimates().u().means().vector(0), within(1e-12));
    }

    @Test
    void withNoMeasuredGainPcaIsAsAccurate() {
        Solution found = axes(3);

        assertThat(found.signals().get(0).pcaCos2().u())
                .isEqualTo(found.estimates().u().posteriors().cos2(0));
    }
}

package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.oamp.common.Rotation;
import org.oamp.inference.turn.SimpleStructure;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;

class RotationTest {
    /** R's {@code varimax(L, eps = 1e-15)}, a column on each line, and {@code promax} of that, for L[j, c] = sin(j c + c c) (4 - c). */
    private static final Map<Rotation, double[][]> FROM_R = Map.of(
            Rotation.VARIMAX,
                    new double[][] {
                        {
                            2.6027967,
                            -0.1433874,
                            -1.3987165,
                            -2.7789455,
                            -0.3351870,
                            1.1517585,
                            3.1166496,
                            0.3505604,
                            -0.8093309
                        },
                        {
                            0.2824867,
                            2.0681112,
                            -2.0397924,
                            -1.5506008,
                            0.9374361,
                            0.6499975,
                            -0.6066865,
                            2.3864500,
                            -1.0334698
                        },
                        {
                            1.0896098,
                            -0.4688101,
                            -0.8862319,
                            -0.0235789,
                            -2.1111145,
                            1.8389797,
                            1.4000102,
                            0.2103293,
                            -1.3872610
                        }
                    },
            Rotation.PROMAX,
                    new double[][] {
                        {
                            2.4741135,
                            -0.6049179,
                            -0.6165372,
                            -2.7451940,
                            0.2272729,
                            0.3493447,
                            3.2138014,
                            -0.4202598,
                            -0.0263094
                        },
                        {
                            0.0838888,
                            2.1922690,
                            -2.1266340,
                            -1.2851227,
                            0.7746345,
                            0.7885565,
                            -0.9080510,
                            2.5583840,
                            -1.1903929
                        },
                        {
                            0.5518561,
                            -0.6087096,
                            -0.5438925,
                            0.7858425,
                            -2.3869534,
                            1.7763769,
                            0.8195114,
                            0.0251593,
                            -1.3274462
                        }
                    });

    @ParameterizedTest
    @EnumSource(names = {"VARIMAX", "PROMAX"})
    void theLoadingsAreRsUpToOrderAndSign(Rotation rotation) {
        Block loadings = Block.of(9, 3, (j, c) -> Math.sin((j + 1) * (c + 1) + (c + 1) * (c + 1)) * (3 - c));

        Block turned = loadings.times(SimpleStructure.of(rotation, loadings));

        for (double[] expected : FROM_R.get(rotation)) {
            double[] nearest =
                    turned.vector(Vectors.argMax(3, c -> Math.abs(Vectors.cosine(turned.vector(c), expected))));
            assertThat(Vectors.scaled(Math.signum(Block.dot(nearest, expected)), nearest))
                    .containsExactly(expected, within(1e-5));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"VARIMAX", "PROMAX"})
    void blocksOfColumnsComeApartAndTheMatrixStays(Rotation rotation) {
        double[][] own = Planted.gaussian(900, 4, 1);
        double shared = rotation == Rotation.PROMAX ? 0.8 : 0;
        double[][] factors = Planted.cells(900, 3, (i, c) -> own[i][c] + shared * own[i][3]);
        double[][] noise = Planted.gaussian(900, 60, 2);
        // Loadings that were all equal would be learned as points, far more exactly than any bar admits.
        double[] sizes = Vectors.normalised(Vectors.of(20, j -> 0.5 + j / 19.0));
        double[][] all = Planted.cells(900, 60, (i, j) -> 0.8 * sizes[j % 20] * factors[i][j / 20] + noise[i][j]);
        Matrix fitted = Factored.rows(all, 0, 500);
        Fit plain = Oamp.builder().rank(3).build().denoise(fitted);

        Fit fit = Oamp.builder().rank(3).rotate(rotation).build().denoise(fitted);

        assertThat(Factored.product(fit)).containsExactly(Factored.product(plain), within(1e-6));
        assertThat(fit.distances().get(0).t2())
                .isCloseTo(plain.distances().get(0).t2(), within(1e-9));
        Projection fresh = fit.projector().project(Factored.rows(all, 500, 900));
        for (int c = 0; c < 3; c++) {
            double[] loadings = Planted.column(fit.loadings(), c);
            int block = Vectors.argMax(60, j -> loadings[j]) / 20;
            double[] truth = Vectors.of(60, j -> j / 20 == block ? sizes[j % 20] / Math.sqrt(20) : 0);
            assertThat(Block.dot(loadings, truth)).isBetween(0.98, 1.0);
            double[] signal = Vectors.of(400, i -> 0.8 * Math.sqrt(20) * factors[500 + i][block]);
            double error = Vectors.rootMeanSquare(Vectors.plus(Planted.column(fresh.scores(), c), -1, signal));
            assertThat(error / Vectors.rootMeanSquare(Planted.column(fresh.scoresSd(), c)))
                    .isBetween(0.7, 1.3);
            double off = Vectors.rootMeanSquare(Vectors.plus(loadings, -1, truth));
            assertThat(off / Vectors.rootMeanSquare(Planted.column(fit.loadingsSd(), c)))
                    .isBetween(0.5, 2.0);
        }
        assertThat(Vectors.cosine(Planted.column(fit.scores(), 0), Planted.column(fit.scores(), 1)))
                .isCloseTo(shared * shared / (1 + shared * shared), within(0.12));
    }
}

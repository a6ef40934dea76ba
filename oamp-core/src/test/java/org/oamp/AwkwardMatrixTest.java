package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.common.Axis;
import org.oamp.common.Component;
import org.oamp.common.Engine;
import org.oamp.common.InvalidInputException;
import org.oamp.paper.simulation.Instance;

/** Whatever the matrix, a run ends with a status and finite numbers, or with a clear refusal. */
class AwkwardMatrixTest {
    enum Kind {
        NOISE,
        RANK_ONE,
        TWO_VALUES,
        IDENTITY,
        HUGE_SIGNAL,
        ONE_HUGE_CELL,
        REPEATED_ROWS,
        MOSTLY_ZERO,
        MOSTLY_MISSING,
        CONSTANT_COLUMNS,
        HEAVY_TAILS,
        GEOMETRIC_SPECTRUM,
        EQUAL_BLOCKS;

        double cell(int i, int j, double[][] noise) {
            double z = noise[i][j];
            return switch (this) {
                case NOISE -> z;
                case RANK_ONE -> noise[i][0] * noise[0][j];
                case TWO_VALUES -> (i + j) % 2;
                case IDENTITY -> i == j ? 1 : 0;
                case HUGE_SIGNAL -> z + 1e5 * noise[i][0] * noise[0][j];
                case ONE_HUGE_CELL -> i + j == 0 ? 1e12 : z;
                case REPEATED_ROWS -> noise[i / 3][j] + i / 3 % 2 * (j % 2) * 3;
                case MOSTLY_ZERO -> z > 2 || i == j ? 1 : 0;
                case MOSTLY_MISSING -> z > -0.3 && i > 1 ? Double.NaN : z + i % 2 * 4;
                case CONSTANT_COLUMNS -> j % 3 == 0 ? 0.1 : z + i % 2 * 2;
                case HEAVY_TAILS -> 1 / z;
                case GEOMETRIC_SPECTRUM -> z * Math.pow(0.7, i);
                case EQUAL_BLOCKS -> (i % 4 == j % 4 ? 5 : 0) + z;
            };
        }
    }

    @Property(seed = "11", tries = 150)
    void theResultIsAlwaysFinite(
            @ForAll Kind kind,
            @ForAll @IntRange(min = 16, max = 50) int rows,
            @ForAll @IntRange(min = 16, max = 50) int columns,
            @ForAll @IntRange(max = 3) int rank,
            @ForAll boolean dense,
            @ForAll Axis scale,
            @ForAll @IntRange(max = 3) int told) {
        double[][] noise = Planted.gaussian(rows, columns, rows + 100L * columns);
        Oamp.Builder builder = Oamp.builder()
                .engine(dense ? Engine.DENSE : Engine.KRYLOV)
                .scale(scale)
                .iterations(6)
                .noise(List.of("auto", "auto", "mp", "mu3").get(told))
                .uPrior(told % 2 == 1 ? "three-point" : "auto");
        Fit fit = (rank == 0 ? builder : builder.rank(rank))
                .build()
                .denoise(Matrix.of(Planted.cells(rows, columns, (i, j) -> kind.cell(i, j, noise))));
        int detected =
                (int) fit.components().stream().filter(Component::detected).count();
        assertThat(fit.rank()).isEqualTo(rank == 0 ? detected : rank);
        assertThat(List.of(fit.u(), fit.uSd()))
                .allSatisfy(table -> assertThat(table).hasDimensions(rows, fit.rank()));
        assertThat(List.of(fit.v(), fit.vSd()))
                .allSatisfy(table -> assertThat(table).hasDimensions(columns, fit.rank()));
        assertThat(Stream.of(fit.u(), fit.v(), fit.uSd(), fit.vSd())
                        .flatMap(Arrays::stream)
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(Double::isFinite))
                .isTrue();
        assertThat(fit.noiseScale() + fit.detectionThreshold()).isFinite();
        assertThat(fit.components()).allSatisfy(component -> {
            assertThat(component.theta()).isFinite();
            assertThat(List.of(
                            component.predictedCos2U(),
                            component.predictedCos2V(),
                            component.pcaCos2U(),
                            component.varianceExplained()))
                    .allMatch(x -> x >= 0 && x <= 1 + 1e-9);
        });
    }

    @ParameterizedTest
    @CsvSource({"RANK_ONE, DENSE", "RANK_ONE, KRYLOV", "HUGE_SIGNAL, DENSE", "HUGE_SIGNAL, KRYLOV"})
    void aSignalWithLittleOrNoNoiseIsReturnedAsItIs(Kind kind, Engine engine) {
        double[][] noise = Planted.gaussian(150, 200, 1);
        Fit fit = Oamp.builder()
                .center(Axis.NONE)
                .engine(engine)
                .build()
                .denoise(Matrix.of(Planted.cells(150, 200, (i, j) -> kind.cell(i, j, noise))));
        assertThat(fit.rank()).isOne();
        assertThat(Instance.cos2(fit.u(), noise, 0)).isGreaterThan(1 - 1e-8);
    }

    @Test
    void whatCannotBeUsedIsRefusedWithItsCause() {
        Oamp oamp = Oamp.builder().build();
        assertThatThrownBy(() -> oamp.denoise(Matrix.of(Planted.gaussian(150, 1, 1))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("too small");
        assertThatThrownBy(() -> oamp.denoise(Matrix.of(Planted.cells(20, 20, (i, j) -> 0.1 * j))))
                .hasMessageContaining("no variation");
        assertThatThrownBy(() -> Oamp.builder().rank(21).build().denoise(Matrix.of(Planted.gaussian(20, 30, 1))))
                .hasMessageContaining("rank must lie in [1, 20]");
        assertThatThrownBy(() -> Oamp.builder().noiseScale(2).build()).hasMessageContaining("needs a named noise law");
        assertThatThrownBy(() -> Oamp.builder().theta(Double.NaN)).hasMessage("theta must lie in (0, inf), got NaN");
    }
}

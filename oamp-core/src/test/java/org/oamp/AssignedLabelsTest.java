package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.common.AssignedLabel;
import org.oamp.data.Dataset;
import org.oamp.numerics.linalg.Vectors;

/** Labels for new rows: as often right as they claim, and marked where no label fits. */
class AssignedLabelsTest {
    private static final int NEW_ROWS = 1500;

    private static double[][] groups(int[] kinds, int columns, double strength, long seed) {
        double[][] centres = Planted.gaussian(5, columns, seed);
        double[][] noise = Planted.gaussian(kinds.length, columns, seed + 1);
        return Planted.cells(kinds.length, columns, (i, j) -> strength * centres[kinds[i]][j] + noise[i][j]);
    }

    private static List<String> named(int[] kinds, int count) {
        return Arrays.stream(kinds).limit(count).mapToObj(kind -> "k" + kind).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "600, 100, 0.22, 0, false",
        "600, 100, 0.22, 0, true",
        "200, 400, 0.16, 0, false",
        "600, 100, 0.4, 0.8, false"
    })
    void theProbabilityIsTheShareThatIsRight(int rows, int columns, double strength, double gaps, boolean sorted) {
        SplittableRandom random = new SplittableRandom(rows);
        int[] kinds = random.ints(rows + NEW_ROWS, 0, 6).map(draw -> draw % 4).toArray();
        Arrays.sort(kinds, 0, sorted ? rows : 0);
        double[][] all = groups(kinds, columns, strength, columns);
        for (int i = rows; i < all.length; i++) {
            all[i] = Vectors.map(all[i], value -> random.nextDouble() < gaps ? Double.NaN : value);
        }
        Fit fit = Oamp.builder().rank(3).build().denoise(Factored.rows(all, 0, rows));

        List<AssignedLabel> found =
                fit.projector().project(Factored.rows(all, rows, all.length)).assignments(named(kinds, rows));

        double right =
                Vectors.total(NEW_ROWS, i -> found.get(i).label().equals("k" + kinds[rows + i]) ? 1 : 0) / NEW_ROWS;
        assertThat(right).isBetween(0.6, 0.95);
        assertThat(Vectors.mean(Vectors.of(found, AssignedLabel::probability))).isCloseTo(right, within(0.05));
        assertThat(found.stream().filter(AssignedLabel::unfamiliar).count()).isLessThan(NEW_ROWS / 20);
    }

    @Test
    void aRowBetweenTheLabelsIsUnfamiliarThoughItsDistancesAreOrdinary() {
        int[] kinds = new SplittableRandom(1).ints(400, 0, 3).toArray();
        double[][] all = groups(kinds, 100, 1, 2);
        Fit fit = Oamp.builder().build().denoise(Matrix.of(all));
        double[] centers = fit.columnCenters();
        double[][] noise = Planted.gaussian(50, 100, 9);

        Projection between =
                fit.projector().project(Matrix.of(Planted.cells(50, 100, (i, j) -> centers[j] + noise[i][j])));

        assertThat(Factored.below(0.01, between.distances(), own -> Math.min(own.qP(), own.t2P())))
                .isLessThan(0.1);
        assertThat(between.assignments(named(kinds, 400))).allMatch(AssignedLabel::unfamiliar);
    }

    @Test
    void aLabelMayLieOnBothSidesOfAnother() {
        int[] places = new SplittableRandom(1).ints(800, 0, 4).toArray();
        double[][] noise = Planted.gaussian(800, 60, 2);
        double[][] all = Planted.cells(800, 60, (i, j) -> places[i] * (j % 2 == 0 ? 1 : -1) + noise[i][j]);
        int[] kinds = Vectors.map(places, place -> place % 2);
        Fit fit = Oamp.builder().build().denoise(Factored.rows(all, 0, 400));

        Projection projection = fit.projector().project(Factored.rows(all, 400, 800));

        assertThat(Vectors.each(projection.assignments(named(kinds, 400)), AssignedLabel::label))
                .isEqualTo(named(kinds, 800).subList(400, 800));
        assertThatThrownBy(() -> projection.assignments(named(kinds, 399))).hasMessageContaining("399 labels");
        assertThatThrownBy(() -> projection.assignments(Dataset.numbered(400)))
                .hasMessageContaining("400 labels for 400 rows");
    }
}

package org.oamp.solver.referee;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.Planted;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.noise.Sharing;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.Prepared;
import org.oamp.solver.rank.TruncatedSvd;

class RefereeTest {
    private static Referee referee(Decomposer decomposer) {
        return Referee.of(Prepared.columns(decomposer), decomposer.matrix(), Sharing.NONE);
    }

    private static Tally tally(double... explained) {
        return new Tally(new Block(explained.length, explained), Block.zero(explained.length, 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 13, 63, 64, 500})
    void everyFoldScoresOnlyWhatItHidesAndNoLineIsScoredTwice(int columns) {
        List<Referee.Fold> folds =
                referee(Prepared.decomposer(Planted.gaussian(80, columns, 1))).folds();

        assertThat(folds).isNotEmpty().allSatisfy(fold -> {
            assertThat(fold.scored()).isNotEmpty();
            assertThat(Arrays.stream(fold.scored()).mapToDouble(line -> fold.mask()[line]))
                    .containsOnly(0.0);
        });
        assertThat(folds.stream().flatMapToInt(fold -> Arrays.stream(fold.scored())))
                .doesNotHaveDuplicates();
    }

    @Test
    void componentsOfPureNoiseExplainOnlyChance() {
        Decomposer decomposer = Prepared.decomposer(Planted.gaussian(100, 2000, 2));
        TruncatedSvd svd = Prepared.svd(decomposer);
        Referee referee = referee(decomposer);

        Tally tally = referee.tally(List.of(referee.refit(svd, svd.triplets().count())), svd, svd)
                .get(0);

        // Columns that had helped to find the components would give a third more.
        assertThat(tally.total(8)).isCloseTo(Vectors.total(tally.chance().vector(7)), withinPercentage(10));
    }

    @Test
    void aRulingIsAPairedTTest() {
        // The differences 1, 2, 3 and 6 have a mean of 3 and a variance of 14 / 3.
        Ruling ruling = new Ruling(tally(11, 22, 33, 46), tally(10, 20, 30, 40), 1);

        assertThat(ruling.lead()).isCloseTo(3 / Math.sqrt(14.0 / 3 / 4), within(1e-12));
        assertThat(ruling.gain(1, 0)).isCloseTo(12.0 / 112, within(1e-12));
        assertThat(ruling.gain(1, 3)).isZero();
    }
}

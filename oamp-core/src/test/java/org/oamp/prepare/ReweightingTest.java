package org.oamp.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.extension.ExtendWith;
import org.oamp.Planted;
import org.oamp.common.Axis;
import org.oamp.common.Normalization;
import org.oamp.data.Reweighable;
import org.oamp.data.Reweighable.LowRank;
import org.oamp.data.Reweighable.Transform;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.kernel.OnThreads;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;
import org.oamp.theory.Sides;

/** A view against the same matrix written out cell by cell. */
@ExtendWith(OnThreads.class)
class ReweightingTest {

    @Property(seed = "1", tries = 40)
    void aViewIsTheFitPlusItsCutResidualsOverTheObservedShare(
            @ForAll @IntRange(min = 8, max = 30) int rows,
            @ForAll @IntRange(min = 31, max = 60) int columns,
            @ForAll boolean gaps,
            @ForAll boolean cut,
            @ForAll boolean single) {
        double[][] cells =
                Planted.mapped(Planted.gaussian(rows, columns, rows), x -> gaps && x > 1 ? Double.NaN : (float) x);
        PreparedMatrix prepared = new Preparation(Planted.stored(cells, single), column -> 1).run(Axis.NONE, Axis.NONE);
        Reweighable matrix = new Reweighting(
                prepared,
                new Recipe(Normalization.NONE, Optional.empty(), false, Axis.NONE, Axis.NONE, List.of()),
                new Reweighting.Variables(new double[0], false, List.of()),
                Design.of(List.of(), List.of(), Subset.whole(rows)));
        Sides<Integer> lengths = new Sides<>(rows, columns);
        Sides<double[]> gains = lengths.map(
                length -> new SplittableRandom(length).doubles(length, 0.5, 2).toArray());
        Sides<Block> factors = lengths.map(length -> Block.of(length, 2, (i, c) -> 0.2 * Math.sin(i + c * i)));
        double bound = cut ? 0.1 : Double.POSITIVE_INFINITY;
        View view = matrix.view(new Transform(
                gains,
                new LowRank(factors, lengths.map(double[]::new)),
                new Reweighable.Clipping(bound, cut ? 0.8 : 1)));

        Sides<double[]> shares = matrix.shares();
        Block expected = Block.of(rows, columns, (i, j) -> {
            double gain = gains.u()[i] * gains.v()[j];
            double fit = factors.u().get(i, 0) * factors.v().get(j, 0)
                    + factors.u().get(i, 1) * factors.v().get(j, 1);
            double root = Math.sqrt(shares.u()[i] * shares.v()[j] * (1 - matrix.missingShare()));
            double residual = Double.isNaN(cells[i][j]) ? 0 : gain * (cells[i][j] / prepared.signalUnit() - fit) / root;
            return gain * fit + Math.max(-bound, Math.min(bound, residual)) / root / (cut ? 0.8 : 1);
        });
        Block actual = view.operator().times(Block.of(columns, columns, (i, j) -> i == j ? 1 : 0));
        Block probe = Block.of(rows, 1, (i, only) -> Math.cos(i));
        assertThat(view.operator().gramTimes(probe).vector(0))
                .containsExactly(expected.times(expected.inner(probe)).vector(0), within(1e-3));
        for (int j = 0; j < columns; j++) {
            assertThat(actual.vector(j)).containsExactly(expected.vector(j), within(1e-5));
            assertThat(view.energies().v()[j]).isCloseTo(Math.pow(expected.norm(j), 2), within(1e-4));
        }
    }
}

package org.oamp.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.Planted;
import org.oamp.common.Axis;
import org.oamp.common.Engine;
import org.oamp.kernel.Workers;
import org.oamp.linalg.Block;
import org.oamp.linalg.SmallMatrix;
import org.oamp.matrix.Operator;
import org.oamp.matrix.PreparedMatrix;
import org.oamp.spectrum.Spectrum.Node;

class EnginesTest {
    private static final Workers WORKERS = new Workers(2);
    private static final double[][] GAPPED =
            Planted.draw(500, 640, "mu3", "rademacher", "rademacher", 1, 1.6).matrix();
    private static final SpectralEngine DENSE = new DenseEngine(operator(GAPPED, false));

    private static Operator operator(double[][] cells, boolean single) {
        return PreparedMatrix.of(Planted.stored(cells, single), Axis.NONE, Axis.NONE, WORKERS)
                .operator();
    }

    @Test
    void theDenseEnginesVectorsAreEigenvectors() {
        List<Node> nodes = DENSE.spectrum().nodes();
        Block vectors = DENSE.vectors(nodes);
        Block residuals = operator(GAPPED, false)
                .gramTimes(vectors)
                .minus(vectors.scaled(j -> nodes.get(j).value()));
        assertThat(IntStream.range(0, 500).mapToDouble(residuals::norm).max().orElseThrow())
                .isLessThan(1e-12);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 8})
    void probesGiveTheTopEigenvalueTheExactTraceAndCloseAverages(int probes) {
        Spectrum exact = DENSE.spectrum();
        Spectrum probed = new KrylovEngine(operator(GAPPED, true), probes, 1).spectrum();
        assertThat(probed.nodes().get(0).value()).isCloseTo(exact.nodes().get(0).value(), within(1e-5));
        assertThat(probed.nodes().get(0).count()).isOne();
        assertThat(Spectrum.average(probed.nodes(), x -> x)).isCloseTo(1, within(1e-9));
        assertThat(Spectrum.average(probed.nodes(), x -> 1 / x))
                .isCloseTo(Spectrum.average(exact.nodes(), x -> 1 / x), withinPercentage(0.5));
    }

    @Test
    void bothEnginesApplyAFilterThatMixesVectors() {
        Block locked = DENSE.vectors(DENSE.spectrum().nodes().subList(0, 1));
        Block input = Block.of(500, 2, (i, j) -> Math.sin(i * i + j)).orthogonalTo(locked);
        DoubleFunction<SmallMatrix> filter = x -> SmallMatrix.of(2, 2, (i, j) -> (i + 2 * j + 1) / (1.9 - x));
        Block difference = new KrylovEngine(operator(GAPPED, false), 8, 1)
                .apply(input, locked, filter, j -> 1e-4)
                .output()
                .minus(DENSE.apply(input, locked, filter, j -> 0).output());
        assertThat(Math.hypot(difference.norm(0), difference.norm(1))).isLessThan(1e-4);
    }

    @Test
    void aHugeOutlierDoesNotBlurAFloatBulk() {
        double[][] cells = Planted.mapped(GAPPED, x -> (float) (x + 100));
        SpectralEngine krylov = new KrylovEngine(operator(cells, true), 8, 1);
        krylov.refine();
        Spectrum spectrum = krylov.spectrum();
        assertThat(spectrum.nodes().get(1).value())
                .isCloseTo(
                        new DenseEngine(operator(cells, true))
                                .spectrum()
                                .nodes()
                                .get(1)
                                .value(),
                        withinPercentage(1e-4));
    }

    @Test
    void fewerProbesNeedBothALargeMatrixAndASmallKnownRank() {
        assertThat(Engines.probes(8_000, OptionalInt.of(2))).isEqualTo(4);
        assertThat(Engines.probes(8_000, OptionalInt.of(3))).isEqualTo(8);
        assertThat(Engines.probes(8_000, OptionalInt.empty())).isEqualTo(8);
        assertThat(Engines.probes(1_000, OptionalInt.of(1))).isEqualTo(8);
    }

    @Test
    void autoPicksDenseOnlyForAShortSide() {
        assertThat(Engines.resolve(Engine.AUTO, 100, 100_000)).isEqualTo(Engine.DENSE);
        assertThat(Engines.resolve(Engine.AUTO, 2_000, 2_000)).isEqualTo(Engine.KRYLOV);
    }
}

package org.oamp.solver.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.Planted;
import org.oamp.common.Axis;
import org.oamp.common.Engine;
import org.oamp.data.Operator;
import org.oamp.numerics.kernel.OnThreads;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.GramSchmidt;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.prepare.Preparation;
import org.oamp.solver.spectrum.SpectralEngine.Filtering;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.theory.Sides;

@ExtendWith(OnThreads.class)
class EnginesTest {
    private static final double[][] GAPPED =
            Planted.draw(500, 640, "mu3", "rademacher", "rademacher", 1, 1.6).matrix();
    private static final SpectralEngine DENSE = new DenseEngine(operator(GAPPED, false));

    private static Operator operator(double[][] cells, boolean single) {
        return new Preparation(Planted.stored(cells, single), column -> 1)
                .run(Axis.NONE, Axis.NONE)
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

    @Test
    void probesGiveTheTopEigenvalueTheExactTraceAndCloseAverages() {
        Spectrum exact = DENSE.spectrum();
        Spectrum probed = new KrylovEngine(operator(GAPPED, true), 1).spectrum();
        assertThat(probed.nodes().get(0).value()).isCloseTo(exact.nodes().get(0).value(), within(1e-5));
        assertThat(probed.nodes().get(0).count()).isOne();
        assertThat(Spectrum.average(probed.nodes(), x -> x)).isCloseTo(1, within(1e-9));
        assertThat(Spectrum.average(probed.nodes(), x -> 1 / x))
                .isCloseTo(Spectrum.average(exact.nodes(), x -> 1 / x), withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "0, 1", "1, 0", "0, 0"})
    void bothEnginesApplyAFilterThatMixesTheSides(double uSize, double vSize) {
        Operator operator = operator(GAPPED, false);
        Block locked = DENSE.vectors(DENSE.spectrum().nodes().subList(0, 1));
        Block u = Block.of(500, 1, (i, j) -> uSize * Math.sin(i * i)).orthogonalTo(locked);
        Block v = Block.of(640, 1, (i, j) -> vSize * Math.cos(i * i))
                .orthogonalTo(GramSchmidt.extend(Block.zero(640, 0), operator.transposeTimes(locked)));
        DoubleFunction<SmallMatrix> filter = x -> SmallMatrix.of(2, 2, (i, j) -> (i + 2 * j + 1) / (1.9 - x));
        List<Node> rest = DENSE.spectrum().below(1);
        assertClose(
                new KrylovEngine(operator, 1).filtering(locked, rest).apply(u, v, filter, j -> 1e-4),
                DENSE.filtering(locked, rest).apply(u, v, filter, j -> 0),
                rest,
                1e-4);
    }

    /** Y' stretches an error by no more than the bulk's top singular value. */
    private static void assertClose(Sides<Block> actual, Sides<Block> exact, List<Node> bulk, double allowed) {
        assertThat(actual.u().minus(exact.u()).norm(0)).isLessThan(allowed);
        assertThat(actual.v().minus(exact.v()).norm(0))
                .isLessThan(allowed * Math.sqrt(bulk.get(0).value()));
    }

    @Test
    void theShorterSideTakesAStepInThePassThatFinishesTheLongerOne() {
        Operator operator = operator(GAPPED, false);
        Block locked = DENSE.vectors(DENSE.spectrum().nodes().subList(0, 1));
        List<Node> rest = DENSE.spectrum().below(1);
        Block u = Block.of(500, 1, (i, j) -> Math.sin(i * i)).orthogonalTo(locked);
        Block v = Block.of(640, 1, (i, j) -> Math.cos(i * i))
                .orthogonalTo(GramSchmidt.extend(Block.zero(640, 0), operator.transposeTimes(locked)));
        List<String> calls = new ArrayList<>();
        Operator watched = (Operator) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Operator.class}, (proxy, method, arguments) -> {
                    calls.add(method.getName());
                    return method.invoke(operator, arguments);
                });
        // Only u's filter has a pole near the bulk, and so needs depth.
        DoubleFunction<SmallMatrix> filter = x -> SmallMatrix.diagonal(2, j -> 1 / ((j == 0 ? 1.9 : 20) - x));

        Sides<Block> filtered = new KrylovFiltering(watched, locked, rest).apply(u, v, filter, j -> 1e-4);

        assertThat(calls).containsOnlyOnce("gramTimesAndTransposeTimes").doesNotContain("transposeTimes");
        assertClose(filtered, DENSE.filtering(locked, rest).apply(u, v, filter, j -> 0), rest, 1e-4);
    }

    @Test
    void anInputLikeTheLastOneTakesFewerPassesAndLosesNothing() {
        double[][] cells = Planted.gaussian(450, 6_000, 1);
        Operator operator = operator(cells, false);
        SpectralEngine dense = new DenseEngine(operator);
        Block none = Block.zero(450, 0);
        List<Node> bulk = dense.spectrum().nodes();
        Filtering exact = dense.filtering(none, bulk);
        Filtering kept = new KrylovEngine(operator, 1).filtering(none, bulk);
        List<Integer> passes = new ArrayList<>();
        for (int step = 0; step < 2; step++) {
            double change = 0.01 * step;
            Block u = Block.of(450, 1, (i, j) -> Math.sin(i * i) + change * Math.cos(3.0 * i * i));
            Block v = Block.of(6_000, 1, (i, j) -> Math.cos(i * i) + change * Math.sin(5.0 * i * i));
            DoubleFunction<SmallMatrix> filter =
                    x -> SmallMatrix.of(2, 2, (i, j) -> (i + j + 1) / (2.2 + 10 * change - x));
            int before = operator.passes();
            Sides<Block> output = kept.apply(u, v, filter, j -> 0.05);
            passes.add(operator.passes() - before);
            assertClose(output, exact.apply(u, v, filter, j -> 0), bulk, 0.05);
        }
        assertThat(passes.get(1)).isLessThanOrEqualTo(passes.get(0) - 3);
    }

    @Test
    void aHugeOutlierDoesNotBlurAFloatBulk() {
        double[][] cells = Planted.mapped(GAPPED, x -> (float) (x + 100));
        SpectralEngine krylov = new KrylovEngine(operator(cells, true), 1);
        krylov.deepenTo(17);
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
    void autoPicksDenseOnlyForAShortSide() {
        assertThat(Engines.resolve(Engine.AUTO, 100)).isEqualTo(Engine.DENSE);
        assertThat(Engines.resolve(Engine.AUTO, 2_000)).isEqualTo(Engine.KRYLOV);
    }
}

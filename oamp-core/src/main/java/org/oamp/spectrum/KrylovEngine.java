package org.oamp.spectrum;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.oamp.linalg.Block;
import org.oamp.linalg.GramSchmidt;
import org.oamp.linalg.SmallMatrix;
import org.oamp.linalg.SymmetricEigen;
import org.oamp.matrix.Operator;

/**
 * Works from products alone, and decomposes only small projections.
 *
 * <p>One block Lanczos run from random probes finds the outliers, in gaps too, and in the same passes gives a quadrature
 * rule for the rest. Each filter is a short run of its own, from the vectors that it is applied to.
 */
final class KrylovEngine implements SpectralEngine {

    private static final int FIRST_STEPS = 12;
    private static final int MOST_STEPS = 120;
    private static final int MOST_FILTER_STEPS = 60;

    /** A change that falls by more than this factor in one step is a lull, and not convergence. */
    private static final double FASTEST_FALL = 8;

    /** Above this ratio of top to middle eigenvalue, float rounding in the top's products blurs the bulk. */
    private static final double WIDEST_FLOAT_RANGE = 1e4;

    private final Operator operator;
    private final BlockLanczos survey;
    private SymmetricEigen ritz;
    private Spectrum spectrum;

    KrylovEngine(Operator given, int probes, long seed) {
        BlockLanczos first = startSurvey(given, probes, seed);
        SymmetricEigen firstPairs = first.ritzPairs();
        boolean wide = firstPairs.value(0) > WIDEST_FLOAT_RANGE * firstPairs.value(firstPairs.order() / 2);
        operator = wide ? given.inDoublePrecision() : given;
        survey = operator.equals(given) ? first : startSurvey(operator, probes, seed);
        ritz = operator.equals(given) ? firstPairs : survey.ritzPairs();
        spectrum = ProbeQuadrature.of(survey, ritz, operator);
    }

    @Override
    public Spectrum spectrum() {
        return spectrum;
    }

    @Override
    public boolean refine() {
        if (survey.isComplete() || survey.steps() >= MOST_STEPS) {
            return false;
        }
        // Growing by a third keeps the total cost of the decompositions near that of the last.
        survey.advance(Math.min(survey.steps() / 3 + 1, MOST_STEPS - survey.steps()));
        ritz = survey.ritzPairs();
        spectrum = ProbeQuadrature.of(survey, ritz, operator);
        return true;
    }

    @Override
    public Block vectors(List<Spectrum.Node> nodes) {
        return survey.basis()
                .times(SmallMatrix.of(
                        ritz.order(),
                        nodes.size(),
                        (i, j) -> ritz.vectors().get(i, nodes.get(j).index())));
    }

    @Override
    public Filtered apply(
            Block input, Block locked, DoubleFunction<SmallMatrix> filter, IntToDoubleFunction allowedError) {
        BlockLanczos lanczos = new BlockLanczos(operator, input, locked);
        lanczos.advance(1);
        Filtered last = filtered(lanczos, filter);
        double earlierChange = Double.POSITIVE_INFINITY;
        while (!lanczos.isComplete() && lanczos.steps() < MOST_FILTER_STEPS) {
            lanczos.advance(1 + lanczos.steps() / 6);
            Filtered next = filtered(lanczos, filter);
            Block difference = next.output().minus(last.output());
            double change = IntStream.range(0, difference.width())
                    .mapToDouble(j -> difference.norm(j) / allowedError.applyAsDouble(j))
                    .max()
                    .orElse(0);
            last = next;
            // One step alone can add nothing, when the filter is even or odd about the middle of the bulk.
            if (change <= 1 && earlierChange <= FASTEST_FALL) {
                break;
            }
            earlierChange = change;
        }
        return last;
    }

    private static Filtered filtered(BlockLanczos lanczos, DoubleFunction<SmallMatrix> filter) {
        SymmetricEigen pairs = lanczos.ritzPairsAhead();
        Expansion expansion = lanczos.expandStart(pairs);
        Block inBasis = pairs.vectors().times(expansion.filtered(filter));
        return new Filtered(
                lanczos.basisAhead().times(SmallMatrix.of(inBasis.length(), inBasis.width(), inBasis::get)), expansion);
    }

    private static BlockLanczos startSurvey(Operator operator, int probes, long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        Block none = Block.zero(operator.rows(), 0);
        Block start = GramSchmidt.extend(none, Block.of(operator.rows(), probes, (i, j) -> random.nextGaussian()));
        BlockLanczos lanczos = new BlockLanczos(operator, start, none);
        lanczos.advance(FIRST_STEPS);
        return lanczos;
    }
}

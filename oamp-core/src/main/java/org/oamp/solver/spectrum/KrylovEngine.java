package org.oamp.solver.spectrum;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.GramSchmidt;
import org.oamp.numerics.linalg.SymmetricEigen;

/**
 * Works from products alone, and decomposes only small projections.
 *
 * <p>One block Lanczos run from random probes finds the outliers, in gaps too, and in the same passes gives a quadrature
 * rule for the rest. Filters have a space of their own, which grows from the vectors that they are applied to.
 */
final class KrylovEngine implements SpectralEngine {
    private static final int FIRST_STEPS = 10;
    private static final int MOST_STEPS = 120;

    private final Operator operator;
    private final BlockLanczos survey;
    private SymmetricEigen ritz;
    private Spectrum spectrum;

    KrylovEngine(Operator given, long seed) {
        BlockLanczos first = startSurvey(given, seed);
        SymmetricEigen firstPairs = first.ritzPairs();
        double range = Math.sqrt(firstPairs.value(0) / Math.abs(firstPairs.value(firstPairs.order() / 2)));
        boolean isBlurred = range > Subspace.WIDEST_FLOAT_RANGE && !given.isInDoublePrecision();
        operator = isBlurred ? given.inDoublePrecision() : given;
        survey = isBlurred ? startSurvey(operator, seed) : first;
        ritz = isBlurred ? survey.ritzPairs() : firstPairs;
        spectrum = ProbeQuadrature.of(survey, ritz, operator);
    }

    @Override
    public Spectrum spectrum() {
        return spectrum;
    }

    @Override
    public boolean refine() {
        // A stride of a third keeps all the decompositions' cost near the last's. A shorter one wastes fewer passes.
        int parts = Engines.isCheapToDecompose(ritz.order(), operator, Engines.PROBES) ? 8 : 3;
        return deepenTo(survey.steps() + survey.steps() / parts + 1);
    }

    @Override
    public boolean deepenTo(int depth) {
        int more = Math.min(depth, MOST_STEPS) - survey.steps();
        if (survey.isComplete() || more <= 0) {
            return false;
        }
        survey.advance(more);
        ritz = survey.ritzPairs();
        spectrum = ProbeQuadrature.of(survey, ritz, operator);
        return true;
    }

    @Override
    public Block vectors(List<Spectrum.Node> nodes) {
        return survey.combine(ritz.vectors()
                .select(nodes.stream().mapToInt(Spectrum.Node::index).toArray()));
    }

    @Override
    public Filtering filtering(Block locked, List<Spectrum.Node> bulk) {
        return new KrylovFiltering(operator, locked, bulk);
    }

    private static BlockLanczos startSurvey(Operator operator, long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        Block none = Block.zero(operator.rows(), 0);
        Block start =
                GramSchmidt.extend(none, Block.of(operator.rows(), Engines.PROBES, (i, j) -> random.nextGaussian()));
        BlockLanczos lanczos = new BlockLanczos(operator::gramTimes, start);
        lanczos.advance(FIRST_STEPS);
        return lanczos;
    }
}

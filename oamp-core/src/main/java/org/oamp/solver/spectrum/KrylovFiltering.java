package org.oamp.solver.spectrum;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.theory.Sides;

/**
 * Applies one filter after another in a Krylov space that it keeps. As the iteration settles, most of each input is already
 * deep inside that space, and only the rest needs passes.
 */
final class KrylovFiltering implements SpectralEngine.Filtering {
    private static final int MOST_PASSES = 60;

    private final Operator operator;
    private final Block locked;
    private final List<Node> bulk;
    private KrylovSpace space;

    /** The filter's output as the space now gives it, in the space's coordinates. */
    private record Attempt(Block u, Block v, FilterError.Errors errors) {}

    KrylovFiltering(Operator operator, Block locked, List<Node> bulk) {
        this.operator = operator;
        this.locked = locked;
        this.bulk = bulk;
        space = new KrylovSpace(operator, locked, bulk);
    }

    @Override
    public Sides<Block> apply(Block u, Block v, DoubleFunction<SmallMatrix> filter, IntToDoubleFunction allowedError) {
        int width = u.width() + v.width();
        if (!Engines.isCheapToDecompose(space.order(), operator, width)) {
            space = new KrylovSpace(operator, locked, bulk);
        }

        Block input = admit(u, v);
        FilterError error = new FilterError(bulk, filter, allowedError);
        int passes = 1;
        Optional<Block> finishedV = Optional.empty();
        while (true) {
            Attempt attempt = attempt(input, u.width(), filter, error);
            FilterError.Errors open = attempt.errors.slice(0, finishedV.isPresent() ? u.width() : width);
            Block wanted = open.worstDirections(width);
            if (open.isAllowed() || wanted.width() == 0 || passes >= MOST_PASSES) {
                Block ofV = finishedV.orElseGet(() -> operator.transposeTimes(space.vectorsAt(attempt.v)));
                return new Sides<>(space.vectorsAt(attempt.u), ofV);
            }
            FilterError.Errors ofV = attempt.errors.slice(u.width(), width);
            if (finishedV.isEmpty() && ofV.isAllowed()) {
                // V needs its pass through Y' in any case, and U can take a step in it.
                Block forU = attempt.errors.slice(0, u.width()).worstDirections(u.width());
                finishedV = Optional.of(space.multiplyAndTranspose(forU, space.vectorsAt(attempt.v)));
                passes++;
            } else {
                // A long run looks at its error less often, since each look is a decomposition.
                for (int more = passes / 6; more >= 0; more--) {
                    wanted = space.multiplyAndAdmit(wanted, v.slice(0, 0));
                    passes++;
                }
            }
        }
    }

    /** The first {@code split} vectors of the input are U's. */
    private Attempt attempt(Block input, int split, DoubleFunction<SmallMatrix> filter, FilterError error) {
        SymmetricEigen ritz = space.ritzPairs();
        Expansion expansion = new Expansion(ritz.values(), ritz.vectors().inner(space.lengthened(input)));
        SmallMatrix inRitzVectors = expansion.filtered(filter);
        Block output = ritz.vectors().times(inRitzVectors);
        Function<SmallMatrix, Block> onFrontier =
                slopes -> space.onFrontier(ritz.vectors().times(slopes));
        FilterError.Errors errors = error.estimate(expansion, inRitzVectors, onFrontier);
        return new Attempt(output.slice(0, split), output.slice(split, output.width()), errors);
    }

    /**
     * The coordinates of U and Y V. U takes a step in the pass that finds Y V, which mostly saves one at the end: the shorter
     * side's message tends to be the stronger, and so needs more depth.
     */
    private Block admit(Block u, Block v) {
        Block first = space.admit(u);
        Block found = space.multiplyAndAdmit(first, v);
        return space.lengthened(first).append(found.slice(found.width() - v.width(), found.width()));
    }
}

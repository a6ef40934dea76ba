package org.oamp.numerics.linalg;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Extends an orthonormal set. */
public final class GramSchmidt {
    /** What is left of a dependent vector is rounding, at most about this share of it. */
    private static final double DEPENDENT = 1e-13;

    /** Less than this share of a figure that a user gave is its rounding. */
    private static final double GIVEN_ROUNDING = 1e-6;

    private static final double FAR_FROM_DEPENDENT = 1e-3;

    private GramSchmidt() {}

    /** Orthonormal vectors that span what the candidates add to the basis. Dependent candidates are dropped. */
    public static Block extend(Block basis, Block candidates) {
        // The second round restores what cancellation in the first has cost.
        return round(basis, round(basis, candidates, DEPENDENT), 0.5);
    }

    /** A basis, followed by what is new in some figures that users gave. */
    public static Block withNew(Block basis, Block candidates) {
        return basis.append(round(basis, round(basis, candidates, GIVEN_ROUNDING), 0.5));
    }

    private static Block round(Block basis, Block candidates, double leastShare) {
        double[] least = IntStream.range(0, candidates.width())
                .mapToDouble(j -> leastShare * candidates.norm(j))
                .toArray();
        Block rest = candidates.orthogonalTo(basis);
        Block kept = byCholesky(rest, least).orElseGet(() -> orthonormal(rest, least, 0));
        return kept.slice(0, Math.min(kept.width(), basis.length() - basis.width()));
    }

    /** Two products, where the vectors are far from dependent. They come out orthogonal to rounding over the square of that share. */
    private static Optional<Block> byCholesky(Block vectors, double[] least) {
        SmallMatrix gram = vectors.inner(vectors);
        try {
            SmallMatrix turn = gram.whitener().transpose();
            IntPredicate isNew =
                    j -> 1 / turn.get(j, j) > Math.max(least[j], FAR_FROM_DEPENDENT * Math.sqrt(gram.get(j, j)));
            return Vectors.leading(least.length, isNew) < least.length
                    ? Optional.empty()
                    : Optional.of(vectors.times(turn));
        } catch (NumericalBreakdownException dependent) {
            return Optional.empty();
        }
    }

    /** Works by halves, so that nearly all the work is in products of blocks. The vectors' least lengths start at {@code first}. */
    private static Block orthonormal(Block vectors, double[] least, int first) {
        if (vectors.width() <= 1) {
            return vectors.width() == 1 && vectors.norm(0) > least[first] ? vectors.normalized() : vectors.slice(0, 0);
        }
        int half = vectors.width() / 2;
        Block kept = orthonormal(vectors.slice(0, half), least, first);
        // Candidates can be nearly parallel, as products are beside a huge eigenvalue, and once would not do.
        Block rest = vectors.slice(half, vectors.width()).orthogonalTo(kept).orthogonalTo(kept);
        return kept.append(orthonormal(rest, least, first + half));
    }
}

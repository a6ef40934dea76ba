package org.oamp.numerics.linalg;

import java.util.stream.IntStream;
import org.oamp.numerics.kernel.Workers;

/** Extends an orthonormal set. */
public final class GramSchmidt {
    /** What is left of a dependent vector is rounding, at most about this share of it. */
    private static final double DEPENDENT = 1e-13;

    private GramSchmidt() {}

    /** Orthonormal vectors that span what the candidates add to the basis. Dependent candidates are dropped. */
    public static Block extend(Block basis, Block candidates) {
        return extend(basis, candidates, Workers.SERIAL);
    }

    /** The same on several threads, which changes no digit. */
    public static Block extend(Block basis, Block candidates, Workers workers) {
        // The second round restores what cancellation in the first has cost.
        return round(basis, round(basis, candidates, DEPENDENT, workers), 0.5, workers);
    }

    /** A basis, followed by what is new in some figures that users gave. Less than a millionth of a vector is their rounding. */
    public static Block withNew(Block basis, Block candidates) {
        return basis.append(round(basis, round(basis, candidates, 1e-6, Workers.SERIAL), 0.5, Workers.SERIAL));
    }

    private static Block round(Block basis, Block candidates, double leastShare, Workers workers) {
        double[] least = IntStream.range(0, candidates.width())
                .mapToDouble(j -> leastShare * candidates.norm(j))
                .toArray();
        Block kept = orthonormal(candidates.byParts(workers, part -> part.orthogonalTo(basis)), least, 0, workers);
        return kept.slice(0, Math.min(kept.width(), basis.length() - basis.width()));
    }

    /** Works by halves, so that nearly all the work is in products of blocks. The vectors' least lengths start at {@code first}. */
    private static Block orthonormal(Block vectors, double[] least, int first, Workers workers) {
        if (vectors.width() <= 1) {
            return vectors.width() == 1 && vectors.norm(0) > least[first] ? vectors.normalized() : vectors.slice(0, 0);
        }
        int half = vectors.width() / 2;
        Block kept = orthonormal(vectors.slice(0, half), least, first, workers);
        // Candidates can be nearly parallel, as products are beside a huge eigenvalue, and once would not do.
        Block rest = vectors.slice(half, vectors.width())
                .byParts(workers, part -> part.orthogonalTo(kept).orthogonalTo(kept));
        return kept.append(orthonormal(rest, least, first + half, workers));
    }
}

package org.oamp.numerics.linalg;

/** Extends an orthonormal set. */
public final class GramSchmidt {
    /** What is left of a dependent vector is rounding, at most about this share of it. */
    private static final double DEPENDENT = 1e-13;

    private GramSchmidt() {}

    /** Orthonormal vectors that span what the candidates add to the basis. Dependent candidates are dropped. */
    public static Block extend(Block basis, Block candidates) {
        // The second round restores what cancellation in the first has cost.
        return round(basis, round(basis, candidates, DEPENDENT), 0.5);
    }

    private static Block round(Block basis, Block candidates, double leastShare) {
        Block rest = candidates.orthogonalTo(basis);
        Block kept = Block.zero(basis.length(), 0);
        for (int j = 0; j < rest.width() && basis.width() + kept.width() < basis.length(); j++) {
            // Candidates can be nearly parallel, as products are beside a huge eigenvalue, and once would not do.
            Block next = rest.slice(j, j + 1).orthogonalTo(kept).orthogonalTo(kept);
            double norm = next.norm(0);
            if (norm > leastShare * candidates.norm(j)) {
                kept = kept.append(next.scaled(only -> 1 / norm));
            }
        }
        return kept;
    }
}

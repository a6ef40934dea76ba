package org.oamp.solver.referee;

import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;

/**
 * For each group of held-out lines, the sum of squares that the first score explains, then the first two, and so on.
 *
 * @param chance what they would explain of its noise, which is more for a score that rests on a noisy line
 */
public record Tally(Block explained, Block chance) {
    public int ranks() {
        return explained.width();
    }

    /** What the first scores, or as many as there are, explain of all the groups. */
    public double total(int rank) {
        return Vectors.total(at(explained, rank));
    }

    /** What the later scores add to that. */
    public double after(int rank) {
        return total(ranks()) - total(rank);
    }

    /** The same, with nothing put down to chance. */
    public Tally inFull() {
        return new Tally(explained, chance.scaled(c -> 0));
    }

    /** What they explain of each group beyond chance. */
    double[] signal(int rank) {
        return Vectors.plus(at(explained, rank), -1, at(chance, rank));
    }

    private double[] at(Block sums, int rank) {
        return Math.min(rank, ranks()) == 0 ? new double[sums.length()] : sums.vector(Math.min(rank, ranks()) - 1);
    }
}

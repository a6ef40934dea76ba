package org.oamp.solver.referee;

import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;

/**
 * How one fit compares with another on the lines that were held out.
 *
 * @param ranks up to which the two are compared
 */
public record Ruling(Tally candidate, Tally rival, int ranks) {
    /** The candidate's lead over all the ranks, in standard errors. */
    public double lead() {
        double[] leads = leads(1);
        for (int rank = 2; rank <= ranks; rank++) {
            Block.add(1, leads(rank), leads);
        }
        double error = Vectors.errorOfSum(leads);
        return error > 0 ? Vectors.total(leads) / error : 0;
    }

    /** The share of the signal in the candidate's first components that the rival's lack, less so many standard errors. */
    public double gain(int rank, double errors) {
        int scores = Math.min(rank, candidate.ranks());
        double signal = Vectors.total(candidate.signal(scores));
        double[] leads = leads(scores);
        double sure = Vectors.total(leads) - errors * Vectors.errorOfSum(leads);
        return sure > 0 && signal > 0 ? Math.min(1, sure / signal) : 0;
    }

    private double[] leads(int rank) {
        return Vectors.plus(candidate.signal(rank), -1, rival.signal(rank));
    }
}

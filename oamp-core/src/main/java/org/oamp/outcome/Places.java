package org.oamp.outcome;

import org.oamp.numerics.linalg.Block;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Posteriors;
import org.oamp.theory.Chance;

/**
 * Where some rows lie on the reported components, on the scale of u. Fitted rows and new ones are placed by one rule.
 *
 * @param all the posterior means, their deviations, the scores, and their deviations, side by side
 */
public record Places(Block all) {
    /** To keep a third of a row's own deviation costs a ninth of the prior's gain, and leaves a group its spread and order. */
    public static final double DENOISED = 2.0 / 3;

    /**
     * A score's error is taken as that of a mixture of the posterior and the row's own evidence, which holds off a cluster too.
     *
     * @param levels each row's noise over an ordinary row's. Its gaps widen the limit, and its own residuals do not
     * @param shares for each component, how much of the way to its posterior mean a row is moved. All of it knows no limit
     * @param evidence each row's entries over a fitted row's. The prior says less of a stranger with few, who may lie between its groups
     */
    public static Places of(Estimate reported, double[] levels, double[] shares, double[] evidence) {
        Posteriors posterior = reported.posteriors();
        int rows = levels.length, rank = shares.length;
        Block scores = Block.zero(rows, rank);
        Block deviations =
                Block.byVector(rows, rank, c -> place(reported, c, shares[c], levels, evidence, scores.vector(c)));
        return new Places(
                posterior.means().append(posterior.deviations()).append(scores).append(deviations));
    }

    public Block means() {
        return part(0);
    }

    public Block deviations() {
        return part(1);
    }

    public Block scores() {
        return part(2);
    }

    public Block scoreDeviations() {
        return part(3);
    }

    private Block part(int index) {
        int rank = all.width() / 4;
        return all.slice(index * rank, (index + 1) * rank);
    }

    /** Writes one component's scores, and returns their deviations. */
    private static double[] place(
            Estimate reported, int c, double most, double[] levels, double[] evidence, double[] scores) {
        Posteriors posterior = reported.posteriors(), own = reported.linear();
        double[] means = posterior.means().vector(c),
                variances = posterior.variances().vector(c);
        double[] linear = own.means().vector(c), errors = own.variances().vector(c);
        double[] deviations = new double[scores.length];
        for (int i = 0; i < scores.length; i++) {
            double share = most == 1 || evidence[i] >= 1 ? most : most * evidence[i];
            // Noise seldom moves a row further, so a longer move is the prior's fault (Efron and Morris 1971).
            double limit = Chance.SURE * Math.sqrt(levels[i] > 1 ? errors[i] / levels[i] : errors[i]);
            double move = share * (means[i] - linear[i]);
            scores[i] = most == 1 ? means[i] : linear[i] + (Math.abs(move) > limit ? Math.copySign(limit, move) : move);
            double ofPosterior = variances[i] + Math.pow(scores[i] - means[i], 2);
            deviations[i] =
                    Math.sqrt(share * ofPosterior + (1 - share) * (errors[i] + Math.pow(scores[i] - linear[i], 2)));
        }
        return deviations;
    }
}

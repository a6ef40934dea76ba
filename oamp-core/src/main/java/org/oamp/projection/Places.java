package org.oamp.projection;

import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.solver.noise.Chance;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Posteriors;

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
     * @param evidence each row's entries over a fitted row's. The prior says less of a stranger with few, who may lie between its groups */
    public static Places of(Estimate reported, double[] levels, double[] shares, double[] evidence) {
        Posteriors posterior = reported.posteriors();
        Posteriors own = reported.linear();
        SmallMatrix.Entry share = (i, c) -> shares[c] == 1 ? 1 : shares[c] * Math.min(1, evidence[i]);
        Block scores = Block.of(levels.length, shares.length, (i, c) -> {
            // Noise seldom moves a row further, so a longer move is the prior's fault (Efron and Morris 1971).
            double limit = Chance.SURE * Math.sqrt(own.variances().get(i, c) / Math.max(1, levels[i]));
            double move =
                    share.at(i, c) * (posterior.means().get(i, c) - own.means().get(i, c));
            double limited = own.means().get(i, c) + Math.max(-limit, Math.min(limit, move));
            return shares[c] == 1 ? posterior.means().get(i, c) : limited;
        });
        Block deviations = Block.of(levels.length, shares.length, (i, c) -> {
            double ofPosterior = share.at(i, c) * squaredError(posterior, scores, i, c);
            return Math.sqrt(ofPosterior + (1 - share.at(i, c)) * squaredError(own, scores, i, c));
        });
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

    private static double squaredError(Posteriors belief, Block scores, int row, int c) {
        return belief.variances().get(row, c)
                + Math.pow(scores.get(row, c) - belief.means().get(row, c), 2);
    }
}

package org.oamp.inference.distance;

import java.util.Arrays;
import org.oamp.common.Axis;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.outcome.Outcome;
import org.oamp.prepare.Preprocessed;
import org.oamp.projection.StoredFit;
import org.oamp.theory.Side;

/**
 * How much larger a new row's squared residuals are than a fitted row's, whose noise helped to choose the means, the loadings,
 * the weights and the whitener. Each of those adds the variance of its own estimate, as the coefficients of a regression do.
 */
final class Optimism {
    /** A sample variance's own relative variance, times the sample's size, in Gaussian noise. */
    private static final double GAUSSIAN_EXCESS = 2;

    private Optimism() {}

    static double of(Outcome outcome, StoredFit fit) {
        Preprocessed input = outcome.input();
        double rows = input.kept().u().size() * input.matrix().observedShare();
        int used = input.reweighable().design().get(input.matrix().shorter()).width()
                + FittedEvidence.componentsUsed(outcome);
        double parents = fit.neighbours().innovations().stream()
                        .mapToDouble(own -> own.parents().length)
                        .sum()
                / input.kept().v().size();
        return rows / Math.max(1, rows - used) * (1 + 2 * parents / rows + ofWeights(outcome, fit, rows));
    }

    /** A column whose variance rests on a few entries, as a rare gene's does, is weighted down by just those. */
    private static double ofWeights(Outcome outcome, StoredFit fit, double rows) {
        Preprocessed input = outcome.input();
        Side variables = input.matrix().shorter().other();
        double[] weights = input.kept()
                .v()
                .gather(Block.of(Vectors.of(fit.columns(), StoredFit.Column::weight)))
                .vector(0);
        double[] energies = outcome.solution().background().noise().energies().get(variables);
        double[] rarities = input.reweighable().rarities().get(variables);
        double total = Vectors.total(energies);
        double excess = Vectors.total(
                weights.length, j -> energies[j] * Math.min(1, Math.max(GAUSSIAN_EXCESS, rarities[j]) / rows));
        double own = input.recipe().scale() == Axis.COLUMNS ? 1 : ownShare(weights, rows);
        return total > 0 ? own * excess / total : 0;
    }

    /** How far a weight follows its column's sample variance, going by how much the weights vary after their shrinkage. */
    private static double ownShare(double[] weights, double rows) {
        double[] logs = Arrays.stream(weights)
                .filter(weight -> weight > 0)
                .map(weight -> 2 * Math.log(weight))
                .toArray();
        double ratio =
                Math.max(0, Vectors.meanProduct(logs, logs) - Math.pow(Vectors.mean(logs), 2)) * rows / GAUSSIAN_EXCESS;
        return (Math.sqrt(ratio * (ratio + 4)) - ratio) / 2;
    }
}

package org.oamp.solver.iterate;

import java.util.stream.Stream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.law.FittedModel;
import org.oamp.solver.prior.Estimate;
import org.oamp.theory.Outlier;

/**
 * Whether the estimates have moved further than their gain in accuracy explains.
 *
 * <p>Posterior means under growing information are a martingale: their mean square move equals the fall in their variance.
 * Noise that breaks the model, or a learned prior that feeds on its own estimates, moves them further.
 *
 * @param allowance the mean square move that is no cause for alarm
 */
public record Drift(int components, double allowance) {
    private static final double LARGEST_EXCESS = 0.7;

    public static Drift of(FittedModel model) {
        // Close inner outliers mix, and the first steps sort them out again.
        Stream<Outlier> inner =
                model.noise().inner().stream().flatMap(node -> model.noise().outlierAt(node.value()).stream());
        double healing = inner.mapToDouble(Outlier::massU).max().orElse(0);
        return new Drift(model.solvedAndReported(), Iteration.HARMLESS + healing);
    }

    /** The largest unexplained move of a component, as a share of its first error. */
    double excess(Estimate now, Estimate first) {
        Block move = now.means().minus(first.means());
        return Vectors.max(components, c -> {
            double firstError = first.posteriors().variances().mean(c);
            double fall = firstError - now.posteriors().variances().mean(c);
            return (move.meanSquare(c) - Math.max(0, fall) - allowance) / (firstError + allowance);
        });
    }

    boolean fails(double excess) {
        return excess > LARGEST_EXCESS;
    }
}

package org.oamp.solver.learn;

import org.oamp.data.Operator;
import org.oamp.data.Reweighable;
import org.oamp.data.Reweighable.LowRank;
import org.oamp.data.Reweighable.Transform;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.NoiseProfile;
import org.oamp.solver.spectrum.Subspace;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * Fills gaps by refilling and repeating, with each singular value shrunk as by James and Stein. That takes many more
 * components than anyone would look at. A held-out sample of the entries says how many.
 */
public final class Completion {
    private static final int MOST_COMPONENTS = 200;

    /** The eigenvalue at which a component is shrunk to nothing starts this far above the noise's edge. */
    private static final double FIRST_LEVEL = 3;

    private static final double LEVEL_STEP = 0.6;
    private static final int MOST_LEVELS = 24;
    private static final int STEPS_PER_LEVEL = 2;

    private final Reweighable matrix;
    private final Subspace.Search search;
    private final Sides<double[]> gains;

    /** The gains under which every entry that is observed counts alike, in its own units. */
    private final Sides<double[]> evenEntries;

    private Triplets triplets;

    private Completion(Reweighable matrix, Operator operator, Subspace.Search search) {
        this.matrix = matrix;
        this.search = search;
        gains = matrix.shares().map(lines -> Vectors.ones(lines.length));
        double root = Math.sqrt(1 - matrix.missingShare());
        evenEntries = matrix.shares().map(lines -> Vectors.map(lines, share -> Math.sqrt(share * root)));
        triplets = Triplets.none(operator);
    }

    /**
     * An estimate of every entry, which is the first one if that is better. With many components, its optimism is unsure.
     *
     * @param operator the prepared matrix
     * @param optimism by how much the first estimate's mean squared error is smaller on the entries that it has seen
     */
    public static LowRank of(
            Reweighable matrix, Operator operator, LowRank start, double optimism, Subspace.Search search) {
        return new Completion(matrix, operator, search).run(start, optimism);
    }

    private LowRank run(LowRank start, double optimism) {
        double edgePerVariance = Math.pow(Math.sqrt(gains.u().length) + Math.sqrt(gains.v().length), 2);
        double seen = error(start);
        // The first estimate has seen the entries that are held out, so the search starts without it.
        LowRank means = new LowRank(start.factors().map(all -> all.slice(0, 0)), start.offsets());
        LowRank twoWay = withSampleMeans(means);
        LowRank none = error(twoWay) < error(means) ? twoWay : means;
        double level = FIRST_LEVEL * edgePerVariance * (1 - matrix.missingShare()) * error(none);
        if (!(level > 0)) {
            return start;
        }

        LowRank best = refilled(none, level, true);
        double least = error(best);
        double bestLevel = level;
        LowRank fit = best;
        for (int tried = 1; tried < MOST_LEVELS; tried++) {
            level *= LEVEL_STEP;
            fit = refilled(fit, level, true);
            double error = error(fit);
            if (error <= least) {
                best = fit;
                least = error;
                bestLevel = level;
            } else if (tried > 2) {
                // The first levels may all lie above the weakest signals.
                break;
            }
        }

        boolean isStartBetter = start.rank() < Decomposer.FIRST_WIDTH && seen + optimism <= least;
        return isStartBetter ? start : refilled(best, bestLevel, false);
    }

    /** Some people rate all things higher. As a component, that would be shrunk like any other, and learned slowly from few entries. */
    private LowRank withSampleMeans(LowRank means) {
        Side samples = matrix.samples();
        double[] ones = gains.get(samples.other());
        View view = matrix.filled(new Transform(gains, means), true);
        double[] sums = view.operator().across(samples.other(), Block.of(ones)).vector(0);
        double usual = (1 - matrix.missingShare()) * ones.length;
        double[] counts =
                Vectors.map(matrix.shares().get(samples), share -> share * usual + NoiseProfile.PRIOR_ENTRIES);
        double[] own = Vectors.plus(view.offsets().get(samples), 1, Vectors.quotients(sums, counts));
        return new LowRank(means.factors(), new Sides<>(own, view.offsets().get(samples.other())).ledBy(samples));
    }

    private double error(LowRank fit) {
        double[] residuals = matrix.sampledResiduals(new Transform(evenEntries, fit));
        return Block.dot(residuals, residuals) / residuals.length;
    }

    private LowRank refilled(LowRank start, double level, boolean holdOut) {
        LowRank fit = start;
        for (int step = 0; step < STEPS_PER_LEVEL; step++) {
            View view = matrix.filled(new Transform(gains, fit), holdOut);
            int width = Math.min(MOST_COMPONENTS, fit.rank() + fit.rank() / 4 + Decomposer.FIRST_WIDTH);
            // Each search but the first only leads to the next.
            int passes = triplets.count() == 0 ? Decomposer.ROUGH : Decomposer.ROUGH / 2;
            triplets = search.refine(view.operator(), triplets.vectors().u(), width, width, passes)
                    .triplets();
            double[] values = triplets.values();
            // With no component at all, the gaps would not be filled.
            int rank = Vectors.leading(values.length, c -> c == 0 || values[c] * values[c] > level);
            Sides<Block> kept = triplets.first(rank).vectors();
            fit = new LowRank(
                    new Sides<>(kept.u().scaled(c -> Math.max(0, values[c] - level / values[c])), kept.v()),
                    view.offsets());
        }
        return fit;
    }
}

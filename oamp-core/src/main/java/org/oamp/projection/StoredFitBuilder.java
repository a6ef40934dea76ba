package org.oamp.projection;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.oamp.common.Axis;
import org.oamp.common.Normalization;
import org.oamp.data.Reweighable.Clipping;
import org.oamp.io.Decimals;
import org.oamp.numerics.censored.CensoredGaussian;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.outcome.Outcome;
import org.oamp.plugin.Plugins;
import org.oamp.prepare.Design;
import org.oamp.prepare.Preprocessed;
import org.oamp.prepare.Recipe;
import org.oamp.solver.Solution;
import org.oamp.solver.Solution.Scoring;
import org.oamp.solver.noise.Neighbours;
import org.oamp.solver.prior.GivenPrior;
import org.oamp.solver.prior.Mixture;
import org.oamp.solver.prior.RowPrior;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** Takes from an outcome what is needed to score new rows, in the units of the user's matrix. */
public final class StoredFitBuilder {
    /** A fitted row's residual lacks about one share in so many of its noise for each component, and a new one has that much more. */
    private static final double OVERFIT = 3;

    private final Outcome outcome;
    private final Preprocessed input;
    private final Solution solution;

    /** For each row and column, the usual noise of an observed entry over its own. */
    private final Sides<double[]> weights;

    private StoredFitBuilder(Outcome outcome) {
        this.outcome = outcome;
        input = outcome.input();
        solution = outcome.solution();
        Sides<double[]> gains = outcome.turned(solution.background().model().gains());
        weights = gains.with(input.margins(), (own, margin) -> Vectors.quotients(own, margin.gains()));
    }

    public static StoredFit of(Outcome outcome) {
        return new StoredFitBuilder(outcome).fit();
    }

    /** A named prior needs its plugin. */
    public static RowPrior restored(StoredFit.StoredPrior prior) {
        return prior instanceof StoredFit.LearnedMixture learned
                ? learned.mixture()
                : new GivenPrior(Plugins.installed().prior(((StoredFit.Named) prior).spec()));
    }

    private StoredFit fit() {
        Recipe recipe = input.recipe();
        boolean logged = recipe.normalization() == Normalization.LOG;
        boolean centered = recipe.center() == Axis.ROWS, scaled = recipe.scale() == Axis.ROWS;
        Side variables = input.matrix().shorter().other();
        Neighbours neighbours = solution.background().model().neighbours(variables);
        return new StoredFit(
                new StoredFit.RowRecipe(input.targetTotal(), logged, centered, scaled),
                noise(),
                readouts(),
                solution.basis().priors().stream().map(this::stored).toList(),
                input.dataset().hasColumnNames(),
                columns(),
                input.dataset().variants(),
                outcome.fingerprints().digest(),
                neighbours.renumbered(input.kept().v()::get, Decimals::shortened),
                effects(),
                Map.of());
    }

    private StoredFit.StoredPrior stored(RowPrior prior) {
        return prior instanceof Mixture mixture
                ? new StoredFit.LearnedMixture(mixture)
                : new StoredFit.Named(outcome.settings().model().priors().u().orElseThrow());
    }

    private List<StoredFit.Effect> effects() {
        Block kept = input.effects().coefficients().scaled(t -> input.matrix().signalUnit());
        Block sizes = input.kept().v().scatter(kept, 0);
        List<Design.Regressor> terms = input.effects().design().terms();
        return Vectors.each(terms.size(), t -> new StoredFit.Effect(terms.get(t), shortened(sizes.vector(t))));
    }

    private StoredFit.Noise noise() {
        double weighted = Math.sqrt(solution.background().noise().variance());
        double observed = input.matrix().observedShare();
        double perRow = weighted * Math.sqrt(observed) * input.matrix().signalUnit();
        double[] rows = weights.u();
        double usual = perRow / Quantiles.typical(rows);
        double[] variances = Vectors.quotients(
                solution.background().noise().profile(input.matrix().shorter()), Vectors.squares(rows));
        double asNew = 1 + OVERFIT * (solution.basis().loadings().width() + 1) / rows.length;
        double largest =
                perRow * Math.sqrt(asNew * Arrays.stream(variances).max().orElse(0));
        Clipping clipping = solution.background().model().clipping();
        double bound = clipping.cuts() && weighted > 0 ? clipping.bound() / weighted : 0;
        return new StoredFit.Noise(usual, largest, bound, clipping.inside(), observed);
    }

    private List<StoredFit.Reported> readouts() {
        Scoring basis = solution.basis();
        double[] units = outcome.scoreUnits();
        return Vectors.each(solution.rank(), c -> {
            SmallMatrix combination = basis.readout().transpose().rowAt(c);
            // Rounded, so that the file gives away no row's score.
            double reach =
                    Math.ceil(Vectors.largest(outcome.posteriors().u().means().vector(c)));
            SmallMatrix signed = combination.times(solution.signs().get(c));
            double leak = basis.leaks().ofPosteriors()[c],
                    linearLeak = basis.leaks().ofLinear()[c];
            return new StoredFit.Reported(signed, units[c], leak, linearLeak, reach, outcome.priorShare(c));
        });
    }

    private List<StoredFit.Column> columns() {
        double[][] loadings =
                solution.basis().loadings().scaled(c -> outcome.perEntry()).toRows();
        double[] offsets =
                input.offsets(solution.background().model().fit().offsets()).v();
        double[] spreads = input.margins().v().spreads();
        List<String> names = input.dataset().columnNames();
        List<CensoredGaussian> cuts = input.low().columns();
        SmallMatrix none = SmallMatrix.zero(1, loadings[0].length);
        return Vectors.each(names.size(), j -> {
            int kept = input.kept().v().indexOf(j);
            CensoredGaussian low = cuts.isEmpty() ? CensoredGaussian.NONE : cuts.get(j);
            if (kept < 0) {
                return new StoredFit.Column(
                        names.get(j), input.ranges().constantOfColumn(j), 0, 0, CensoredGaussian.NONE, none);
            }
            SmallMatrix own = shortened(loadings[kept]);
            return new StoredFit.Column(names.get(j), offsets[kept], spreads[kept], weights.v()[kept], low, own);
        });
    }

    private static SmallMatrix shortened(double[] values) {
        return SmallMatrix.row(Vectors.map(values, Decimals::shortened));
    }
}

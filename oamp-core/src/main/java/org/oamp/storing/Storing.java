package org.oamp.storing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.oamp.common.Axis;
import org.oamp.io.Decimals;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.outcome.Outcome;
import org.oamp.plugin.Plugins;
import org.oamp.prepare.Preprocessed;
import org.oamp.projection.StoredFit;
import org.oamp.solver.Solution.Scoring;
import org.oamp.solver.noise.NoiseModel;
import org.oamp.solver.prior.GivenPrior;
import org.oamp.solver.prior.Mixture;
import org.oamp.solver.prior.RowPrior;
import org.oamp.theory.Sides;

/** Takes from an outcome what is needed to score new rows, in the units of the user's matrix. */
public final class Storing {
    /** A fitted row's residual lacks about one share in so many of its noise for each component, and a new one has that much more. */
    private static final double OVERFIT = 3;

    private final Outcome outcome;
    private final Preprocessed input;
    private final Scoring basis;
    private final NoiseModel model;

    /** For each row and column, the usual noise of an observed cell over its own. */
    private final Sides<double[]> weights;

    private Storing(Outcome outcome) {
        this.outcome = outcome;
        input = outcome.input();
        basis = outcome.solution().basis();
        model = outcome.solution().noiseModel();
        weights = outcome.turned(model.gains())
                .with(
                        input.margins(),
                        (gains, margin) -> new Block(gains.length, gains)
                                .rowsDivided(margin.each(line -> Math.sqrt(line.share())))
                                .vector(0));
    }

    public static StoredFit of(Outcome outcome) {
        return new Storing(outcome).fit();
    }

    /** A named prior needs its plugin. */
    public static RowPrior restored(StoredFit.StoredPrior prior, Workers workers) {
        return prior instanceof StoredFit.LearnedMixture learned
                ? learned.mixture()
                : new GivenPrior(Plugins.installed().prior(((StoredFit.Named) prior).spec()), workers);
    }

    private StoredFit fit() {
        return new StoredFit(
                new StoredFit.RowRecipe(
                        input.targetTotal(),
                        input.recipe().center() == Axis.ROWS,
                        input.recipe().scale() == Axis.ROWS),
                noise(),
                IntStream.range(0, outcome.solution().rank())
                        .mapToObj(this::readout)
                        .toList(),
                basis.priors().stream()
                        .<StoredFit.StoredPrior>map(prior -> prior instanceof Mixture mixture
                                ? new StoredFit.LearnedMixture(mixture)
                                : new StoredFit.Named(
                                        outcome.settings().model().priors().u().orElseThrow()))
                        .toList(),
                input.dataset().hasColumnNames(),
                columns(),
                input.dataset().variants(),
                outcome.fingerprints().digest(),
                outcome.turned(model.whitener().neighbours())
                        .v()
                        .renumbered(input.kept().v()::get, Decimals::shortened),
                effects());
    }

    private List<StoredFit.Effect> effects() {
        Block sizes = input.kept()
                .v()
                .scatter(
                        input.effects()
                                .coefficients()
                                .scaled(t -> input.matrix().signalUnit()),
                        0);
        return IntStream.range(0, sizes.width())
                .mapToObj(t -> new StoredFit.Effect(
                        input.effects().design().terms().get(t),
                        SmallMatrix.row(Arrays.stream(sizes.vector(t))
                                .map(Decimals::shortened)
                                .toArray())))
                .toList();
    }

    private StoredFit.Noise noise() {
        double weighted = Math.sqrt(outcome.solution().noise().variance());
        double perRow = weighted
                * Math.sqrt(input.matrix().observedShare())
                * input.matrix().signalUnit();
        double[] rows = weights.u();
        double[] profile = outcome.solution().noise().profile(input.matrix().shorter());
        double usual = perRow / Quantiles.median(Arrays.stream(rows).filter(own -> own > 0));
        double largest = perRow
                * IntStream.range(0, rows.length)
                        .filter(i -> rows[i] > 0)
                        .mapToDouble(i -> Math.sqrt(profile[i]) / rows[i])
                        .max()
                        .orElse(0);
        double bound = model.clipping().bound();
        return new StoredFit.Noise(
                usual,
                largest * Math.sqrt(1 + OVERFIT * (basis.loadings().width() + 1) / rows.length),
                Double.isFinite(bound) && weighted > 0 ? bound / weighted : 0,
                model.clipping().inside());
    }

    private StoredFit.Reported readout(int component) {
        double sign = outcome.solution().signs().get(component);
        double farthest = Arrays.stream(outcome.posteriors().u().means().vector(component))
                .map(Math::abs)
                .max()
                .orElse(0);
        return new StoredFit.Reported(
                SmallMatrix.of(
                        1,
                        basis.readout().rows(),
                        (only, a) -> sign * basis.readout().get(a, component)),
                outcome.scoreUnit(component),
                basis.leaks()[component],
                // Rounded, so that the file gives away no row's score.
                Math.ceil(farthest),
                outcome.priorShare(component));
    }

    private List<StoredFit.Column> columns() {
        Block loadings = basis.loadings().scaled(c -> outcome.perCell());
        double[] offsets = input.offsets(model.fit().offsets()).v();
        List<String> names = input.dataset().columnNames();
        double[] fills = input.fills();
        return IntStream.range(0, names.size())
                .mapToObj(j -> {
                    int kept = input.kept().v().indexOf(j);
                    return kept < 0
                            ? new StoredFit.Column(
                                    names.get(j),
                                    input.constantOfColumn(j),
                                    0,
                                    0,
                                    Double.NaN,
                                    SmallMatrix.zero(1, loadings.width()))
                            : new StoredFit.Column(
                                    names.get(j),
                                    offsets[kept],
                                    input.matrix().columns().lines().get(kept).spread(),
                                    weights.v()[kept],
                                    fills.length == 0 ? Double.NaN : fills[j],
                                    SmallMatrix.of(
                                            1,
                                            loadings.width(),
                                            (only, c) -> Decimals.shortened(loadings.get(kept, c))));
                })
                .toList();
    }
}

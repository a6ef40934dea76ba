package org.oamp.inference.turn;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.oamp.common.Axis;
import org.oamp.common.Component;
import org.oamp.common.Rotation;
import org.oamp.inference.law.Tables;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.ProductAxes;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.outcome.Outcome;
import org.oamp.prepare.Preprocessed;

/**
 * Finds the axes for row weights, protected effects or a rotation, within the span of the solved components. The denoised matrix is the scores times
 * the loadings, so whatever multiplies the one has its inverse transpose multiply the other.
 */
public final class Turning {
    /** A component with less than this share of the first one's variance is rounding, and is not rotated. */
    private static final double EMPTY = 1e-12;

    private final ReportedAxes principal;
    private final Preprocessed input;
    private final Block terms;
    private final int width;

    /** The principal scores' units over the largest, which keeps squares in range. */
    private final SmallMatrix units;

    private final double largestUnit;
    private final double[] weights;
    private final double[] centers;
    private final double[] scales;

    /** What the new scales multiply each column by. */
    private final double[] factors;

    private final SmallMatrix effects;
    private final SmallMatrix origin;

    /** The kept rows' signal, about the origin and times the roots of their weights. */
    private final Block weighted;

    /** The signal's covariance among the principal components, as shares of the fit's total variance. */
    private final SmallMatrix covariance;

    private final Pair axes;
    private final Pair reported;
    private final double total;

    private final Turn turn;

    /** What multiplies u, and what multiplies the loadings. */
    private record Pair(SmallMatrix scores, SmallMatrix loadings) {
        Pair then(SmallMatrix ofScores, SmallMatrix ofLoadings) {
            return new Pair(scores.times(ofScores), loadings.times(ofLoadings));
        }

        Pair then(SmallMatrix both) {
            return then(both, both);
        }
    }

    /** The terms are all the rows' covariates, and the rank is the number of components to report. */
    public Turning(ReportedAxes principal, Preprocessed input, Aims aims, Block terms, int rank) {
        this.principal = principal;
        this.input = input;
        this.terms = terms;
        width = principal.units().length;
        largestUnit = Math.max(Double.MIN_NORMAL, Vectors.largest(principal.units()));
        units = SmallMatrix.diagonal(width, c -> principal.units()[c] / largestUnit);
        Subset rows = input.kept().u();
        boolean isWeighted = !aims.weights().isEmpty();
        weights = isWeighted ? RowWeights.of(aims.weights(), input) : Vectors.ones(rows.size());
        centers = principal.centers().clone();
        scales = principal.scales().clone();
        if (isWeighted) {
            reweighColumns();
        }
        factors = Vectors.quotients(principal.scales(), scales);
        Block means = rows.gather(signal(principal));
        effects = aims.protect().isEmpty()
                ? SmallMatrix.zero(terms.width(), width)
                : Protection.of(aims.protect(), input).effects(means);
        Block restored = restored(means);
        boolean recentres = isWeighted && input.recipe().center() == Axis.COLUMNS;
        origin = recentres ? Tables.means(restored.rowsScaled(weights)) : SmallMatrix.zero(1, width);
        weighted = about(restored);

        double[] sizes = Vectors.of(width, c -> means.norm(c) * units.get(c, c));
        double whole = Math.sqrt(principal.totalVariance() * (terms.length() - 1)) / largestUnit;
        double[] shares = Vectors.of(width, c -> {
            Component own = principal.components().get(c);
            return own.detected() || !(whole > 0) ? own.varianceExplained() : Math.pow(sizes[c] / whole, 2);
        });
        double[] toShares = Vectors.quotients(Vectors.map(shares, Math::sqrt), sizes);
        covariance = weighted.inner(weighted).combined(SmallMatrix.diagonal(width, c -> toShares[c]));
        Pair all = aims.movesAxes() ? principalAxes() : new Pair(units, SmallMatrix.identity(width));
        double noise = Math.max(0, 1 - Vectors.total(shares)) * Vectors.meanProduct(factors, factors);
        total = aims.movesAxes() ? noise + covariance.combined(all.scores).trace() : 1;
        axes = all.then(SmallMatrix.identity(width).firstColumns(rank));
        reported = aims.rotation() == Rotation.NONE ? axes : rotated(aims.rotation());
        turn = toUnitSize();
    }

    /** What turns the principal components into the reported ones before any rotation, which leaves distances as they are. */
    public SmallMatrix cut() {
        return axes.scores;
    }

    /** Their loadings, on the columns as the fit scaled them. */
    public Block span() {
        return principal.loadings().times(axes.loadings);
    }

    public Turn turn() {
        return turn;
    }

    /** Scales each reported u to a true mean square of one, like the solver's. */
    private Turn toUnitSize() {
        int rank = reported.scores.columns();
        Block deviations = input.kept().u().gather(principal.places().deviations());
        SmallMatrix errors = Tables.means(deviations.entrywise(deviations)).times(reported.scores.squares());
        Block turned = weightedMeans(reported.scores);
        double[] sizes = Vectors.of(rank, c -> Math.sqrt(turned.meanSquare(c) + errors.get(0, c)));
        SmallMatrix toUnit = SmallMatrix.diagonal(rank, c -> sizes[c] > 0 ? 1 / sizes[c] : 0);
        return new Turn(
                effects, origin, reported.scores.times(toUnit), SmallMatrix.row(Vectors.scaled(largestUnit, sizes)));
    }

    public ReportedAxes frame() {

        int rank = reported.scores.columns();
        Block loadings = loadings(reported);
        Block deviations = principal.loadingsSd().rowsScaled(factors);
        Block variances = deviations.entrywise(deviations).times(reported.loadings.squares());
        Block keptVariances = input.kept().v().gather(variances);
        double[] squares = Vectors.of(rank, c -> Math.pow(loadings.norm(c), 2));
        double[] ofV = Vectors.quotients(squares, Vectors.of(rank, c -> squares[c] + keptVariances.sum(c)));
        double[] toUnit = Vectors.of(rank, c -> Math.sqrt(ofV[c] * keptVariances.length()));
        Block u = weightedMeans(turn.weights());
        return new ReportedAxes(
                Vectors.each(rank, c -> component(c, u.meanSquare(c), ofV[c])),
                turn.of(principal.places(), terms),
                turn.scoreUnits(),
                loadings.scaled(c -> toUnit[c]),
                variances.mapped(Math::sqrt).scaled(c -> toUnit[c]),
                centers,
                scales,
                total * principal.totalVariance());
    }

    /** The posterior means. Those of an undetected component are near zero, so its scores stand in. */
    private static Block signal(ReportedAxes axes) {
        Block means = axes.places().means();
        Block scores = axes.places().scores();
        return Block.of(
                means.length(),
                axes.components().size(),
                (i, c) -> (axes.components().get(c).detected() ? means : scores).get(i, c));
    }

    /** The gain over PCA is the weighted mean of the gains in the components that this one combines. */
    private Component component(int c, double ofU, double ofV) {
        List<Component> sources = principal.components();
        double[] parts = Vectors.of(width, a -> Math.pow(reported.scores.get(a, c), 2) * covariance.get(a, a));
        double whole = Math.max(Double.MIN_NORMAL, Vectors.total(parts));
        ToDoubleFunction<ToDoubleFunction<Component>> mixed =
                figure -> Block.dot(parts, Vectors.of(sources, figure)) / whole;
        Component main = sources.get(Vectors.argMax(width, a -> parts[a]));
        double variance = variances(reported)[c];
        return new Outcome.Described(
                main.detected(),
                main.theta() > 0 ? main.theta() * Math.sqrt(variance / main.varianceExplained()) : 0,
                variance / total,
                ofU,
                ofV,
                Math.max(0, ofU - mixed.applyAsDouble(own -> own.predictedCos2U() - own.pcaCos2U())),
                Math.max(0, ofV - mixed.applyAsDouble(own -> own.predictedCos2V() - own.pcaCos2V())));
    }

    private void reweighColumns() {
        Block moments = RowWeights.moments(weights, input);
        Subset columns = input.kept().v();
        for (int j = 0; j < columns.size(); j++) {
            int column = columns.get(j);
            if (input.recipe().center() == Axis.COLUMNS) {
                centers[column] = moments.get(j, 0);
            }
            // A column that varies only in rows of no weight keeps its scale.
            if (input.recipe().scale() == Axis.COLUMNS && moments.get(j, 1) > Math.sqrt(EMPTY) * scales[column]) {
                scales[column] = moments.get(j, 1);
            }
        }
    }

    /** Each is signed like the solver's component that it is nearest to. */
    private Pair principalAxes() {
        ProductAxes found =
                ProductAxes.of(weighted.times(units), principal.loadings().rowsScaled(factors));
        SmallMatrix right = found.right();
        SmallMatrix signs = SmallMatrix.diagonal(
                width, c -> right.get(Vectors.argMax(width, a -> Math.abs(right.get(a, c))), c) < 0 ? -1 : 1);
        return new Pair(units.times(found.left()), right).then(signs);
    }

    /** From the largest variance down, each with loadings whose sum is positive. */
    private Pair rotated(Rotation rotation) {
        double[] variances = variances(axes);
        int rank = variances.length;
        int count = Vectors.leading(rank, c -> variances[c] > EMPTY * variances[0]);
        SmallMatrix roots = SmallMatrix.diagonal(count, c -> Math.sqrt(variances[c] / variances[0]));
        SmallMatrix inverseRoots = SmallMatrix.diagonal(count, c -> 1 / roots.get(c, c));
        Block pattern = loadings(axes).slice(0, count).times(roots);
        SmallMatrix simple = SimpleStructure.of(rotation, pattern);
        Block turned = pattern.times(simple);
        double[] sizes = Vectors.of(count, c -> Math.copySign(turned.norm(c), turned.sum(c)));
        SmallMatrix dual = simple.times(Tables.power(simple.transpose().times(simple), -1));
        SmallMatrix ofScores = inverseRoots.times(dual).times(SmallMatrix.diagonal(count, c -> sizes[c]));
        SmallMatrix ofLoadings =
                roots.times(simple).times(SmallMatrix.diagonal(count, c -> sizes[c] == 0 ? 0 : 1 / sizes[c]));
        SmallMatrix rest = SmallMatrix.identity(rank - count);
        Pair pair = axes.then(SmallMatrix.blockDiagonal(ofScores, rest), SmallMatrix.blockDiagonal(ofLoadings, rest));
        double[] after = variances(pair);
        int[] order = Vectors.ranked(rank, c -> after[c]);
        return pair.then(SmallMatrix.of(rank, rank, (a, c) -> a == order[c] ? 1 : 0));
    }

    private Block weightedMeans(SmallMatrix combinations) {
        return about(restored(input.kept().u().gather(principal.places().means())))
                .times(combinations);
    }

    private Block restored(Block kept) {
        return terms.width() == 0
                ? kept
                : kept.plus(input.kept().u().gather(terms).times(effects));
    }

    private Block about(Block restored) {
        return Tables.less(restored, origin).rowsScaled(Vectors.map(weights, Math::sqrt));
    }

    private Block loadings(Pair pair) {
        return principal.loadings().rowsScaled(factors).times(pair.loadings);
    }

    private double[] variances(Pair pair) {
        SmallMatrix turned = covariance.combined(pair.scores);
        return Vectors.of(turned.rows(), c -> Math.max(0, turned.get(c, c)));
    }
}

package org.oamp.inference;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.oamp.common.Axis;
import org.oamp.common.Significance;
import org.oamp.data.Dataset;
import org.oamp.data.Operator;
import org.oamp.data.Reweighable;
import org.oamp.inference.law.FisherTail;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.GramSchmidt;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.outcome.Outcome;
import org.oamp.outcome.Settings;
import org.oamp.prepare.Preprocessed;
import org.oamp.solver.noise.Neighbours;
import org.oamp.solver.noise.NoiseModel;
import org.oamp.theory.Side;

/**
 * Tests whether each column loads on the components. A column and its linked neighbours helped to make the scores, so a test against
 * those would find their own noise. Each fold of the columns is therefore regressed on scores that were found without it.
 */
public final class ColumnTests {
    private static final int FOLDS = 8;

    /** Where neighbours share noise, a fold is so many runs, and each run keeps a quarter of its length clear on both sides. */
    private static final int RUNS_IN_FOLD = 4;

    private static final int MARGIN_PARTS = 4;

    /** The search starts from random vectors, so that the level holds however far it gets. More rounds only add power. */
    private static final int ROUNDS = 6;

    private static final int SPARE_VECTORS = 8;

    /** Each axis is moved by this many fractions of the rows, since one move may fall in step with its period. */
    private static final int SHIFTS = 6;

    private final Side samples;
    private final Reweighable.View view;
    private final Neighbours whitener;
    private final int[] order;
    private final int runs;
    private final boolean isLinked;
    private final boolean areRowsShared;
    private final int width;
    private final SplittableRandom random;

    private ColumnTests(Outcome outcome, Reweighable matrix) {
        NoiseModel model = outcome.solution().background().model();
        samples = matrix.samples();
        boolean areRowsLinked = !model.neighbours(samples).isNone();
        view = areRowsLinked ? model.apply(matrix) : matrix.view(model.transform());
        whitener = areRowsLinked ? Neighbours.NONE : model.neighbours(samples.other());
        order = matrix.order(samples.other());
        isLinked = matrix.isGenotypes() || model.sharing().correlated().contains(samples.other());
        areRowsShared = model.sharing().correlated().contains(samples);
        runs = isLinked ? Math.min(order.length, FOLDS * RUNS_IN_FOLD) : order.length;
        width = outcome.solution().basis().loadings().width();
        random = new SplittableRandom(outcome.settings().solving().seed());
    }

    /** For each of the user's columns. The scores are those of all the rows, without any protected effects. */
    public static List<Significance> of(Outcome outcome, Dataset dataset, Block scores) {
        Settings settings = outcome.settings();
        settings.progress().report("Testing the columns");
        return dataset.lend(lent -> Workers.using(settings.threads(), () -> {
            Preprocessed input = new Preprocessed(lent, settings.recipeFor(lent));
            Block seen = outcome.solution()
                    .background()
                    .model()
                    .whiten(input.matrix().shorter(), input.kept().u().gather(scores));
            return new ColumnTests(outcome, input.reweighable()).tests(input, seen);
        }));
    }

    private List<Significance> tests(Preprocessed input, Block scores) {
        int rank = scores.width();
        Block along = Block.zero(order.length, rank), deflated = Block.zero(order.length, rank);
        int[] terms = new int[order.length];
        double[] unevenness = new double[order.length];
        for (int fold = 0; rank > 0 && fold < Math.min(FOLDS, runs); fold++) {
            Subset tested = columnsOf(fold, 0);
            Subset held = columnsOf(fold, isLinked ? order.length / runs / MARGIN_PARTS : 0);
            Block span = spanWithout(held, scores.length());
            Block axes = GramSchmidt.withNew(scores.slice(0, 0), span.times(span.inner(scores)));
            if (axes.width() > 0) {
                Block products = view.operator().inDoublePrecision().across(samples, axes);
                Block own = tested.gather(products);
                double[] factors = areRowsShared ? inflations(axes, span, tested) : Vectors.ones(axes.width());
                tested.scatterInto(along.slice(0, axes.width()), own);
                tested.scatterInto(deflated.slice(0, axes.width()), own.scaled(c -> 1 / Math.sqrt(factors[c])));
                double[] leverages = axes.rowSquares();
                double spread = Block.dot(leverages, leverages) - Math.pow(axes.width(), 2) / leverages.length;
                tested.stream().forEach(j -> {
                    terms[j] = axes.width();
                    unevenness[j] = spread;
                });
            }
        }
        double[] energies = view.energies().get(samples.other());
        double[] explained = along.rowSquares();
        int[] observed = input.keptEntries().observed(Axis.COLUMNS);
        int design = input.reweighable().design().get(samples).width();
        double[] freedom = Vectors.of(order.length, j -> Math.max(0, observed[j] - design - terms[j]));
        // An exact fit still leaves rounding.
        double[] left = Vectors.of(order.length, j -> Math.max(energies[j] - explained[j], Math.ulp(energies[j])));
        double[] noise = Vectors.quotients(
                left, Vectors.of(order.length, j -> freedom[j] > 0 ? scores.length() - design - terms[j] : 0));
        double[] statistics =
                Vectors.quotients(deflated.rowSquares(), Vectors.of(order.length, j -> terms[j] * noise[j]));
        double[] scan = scan(deflated.rowsDivided(Vectors.map(noise, Math::sqrt)));
        double[] rarities = input.reweighable().rarities().get(samples.other());
        double[] effective = Vectors.of(order.length, j -> effectiveTerms(terms[j], rarities[j], unevenness[j]));
        Subset kept = input.kept().v();
        return Vectors.each(input.dataset().entries().columns(), column -> {
            int j = kept.indexOf(column);
            return j < 0 || statistics[j] == 0
                    ? new Significance(0, 1, 1)
                    : new Significance(
                            statistics[j],
                            FisherTail.exactly(statistics[j], effective[j], freedom[j]),
                            FisherTail.exactly(scan[j] / terms[j], effective[j], freedom[j]));
        });
    }

    /**
     * For each axis, how many times more of the columns' noise it explains than if the rows were independent. Moved along the rows,
     * it is as smooth as it was, and what is then outside the span meets only noise.
     */
    private double[] inflations(Block axes, Block span, Subset tested) {
        int rows = axes.length(), count = axes.width();
        Block moved = Block.of(
                        rows,
                        SHIFTS * count,
                        (i, c) -> axes.get((int) ((i + (c / count + 1L) * rows / (SHIFTS + 1)) % rows), c % count))
                .orthogonalTo(span);
        Block products = tested.gather(view.operator().inDoublePrecision().across(samples, moved.append(span)));
        double whole =
                tested.gather(Block.of(view.energies().get(samples.other()))).sum(0);
        double left = whole
                - Vectors.total(products.slice(moved.width(), products.width()).rowSquares());
        double variance = left / Math.max(1, rows - span.width());
        return Vectors.of(count, c -> {
            double found = Vectors.total(SHIFTS, shift -> Math.pow(products.norm(shift * count + c), 2));
            double ratio =
                    found / variance / Vectors.total(SHIFTS, shift -> Math.pow(moved.norm(shift * count + c), 2));
            return ratio > 1 && Double.isFinite(ratio) ? ratio : 1;
        });
    }

    /**
     * A rare gene's few counts may fall on rows of high leverage, which adds its excess kurtosis times the leverages' scatter to the
     * variance of what is explained. These degrees of freedom have that variance (Satterthwaite 1946). The kurtosis is that of two
     * values, of which one is so many times rarer.
     */
    private static double effectiveTerms(int terms, double rarity, double unevenness) {
        double excess = rarity > 0 ? Math.max(0, rarity + 1 / rarity - 4) : 0;
        return terms == 0 ? 0 : terms / (1 + excess * Math.max(0, unevenness) / (2 * terms));
    }

    /** The sum of squared z-scores, each over its component's spread among the columns, which drift widens (as in pcadapt: Luu et al. 2017). */
    private static double[] scan(Block z) {
        return z.scaled(c -> 1 / Math.max(1, Quantiles.deviation(Arrays.stream(z.vector(c)))))
                .rowSquares();
    }

    /** The columns of a fold's runs, and so many more on each side of each. */
    private Subset columnsOf(int fold, int margin) {
        BitSet members = new BitSet();
        for (long run = fold; run < runs; run += FOLDS) {
            int from = (int) (run * order.length / runs) - margin;
            int to = (int) ((run + 1) * order.length / runs) + margin;
            Arrays.stream(order, Math.max(0, from), Math.min(order.length, to)).forEach(members::set);
        }
        return Subset.where(order.length, members::get);
    }

    /** The leading left singular vectors of the other columns, by subspace iteration. */
    private Block spanWithout(Subset held, int rows) {
        Operator operator = view.operator().inDoublePrecision();
        double[] mask = Vectors.of(order.length, j -> held.indexOf(j) < 0 ? 1 : 0);
        int count = Math.min(width + SPARE_VECTORS, Math.min(rows, order.length - held.size()));
        Block basis = Block.of(rows, count, (i, c) -> random.nextGaussian());
        for (int round = 0; ; round++) {
            Block seen = whitener.times(operator.across(samples, basis).rowsScaled(mask))
                    .rowsScaled(mask);
            if (round == ROUNDS) {
                SymmetricEigen eigen = SymmetricEigen.of(basis.width(), seen.inner(seen)::get);
                return basis.times(SmallMatrix.of(basis.width(), Math.min(width, basis.width()), eigen.vectors()::get));
            }
            Block next = operator.across(
                    samples.other(), whitener.transposeTimes(seen).rowsScaled(mask));
            basis = next.times(next.orthonormalizer());
        }
    }
}

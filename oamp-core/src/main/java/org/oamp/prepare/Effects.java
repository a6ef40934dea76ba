package org.oamp.prepare;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.oamp.data.Operator;
import org.oamp.data.Reweighable.LowRank;
import org.oamp.data.Reweighable.Transform;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.operator.UpdatedOperator;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * The effects of a design's covariates on each column, by least squares on its observed entries. They stand in the gaps,
 * and are projected out inside the operator, so the matrix is never changed.
 */
public final class Effects {
    /** Of a term's sum of squares. It gives a batch with no entry in some column the mean of the others. */
    private static final double RIDGE = 1e-8;

    private final Design design;
    private final Side samples;

    /** The design's values, and then the ones. */
    private final Block terms;

    private final Block coefficients;
    private final Map<String, Double> shares = new LinkedHashMap<>();

    /** The view has equal weights and centred columns, with zero in the gaps. It is asked for only if there are covariates. */
    Effects(Design design, Side samples, int variables, Supplier<View> plain, GapPattern gaps) {
        this.design = design;
        this.samples = samples;
        List<Design.Regressor> all = design.terms();
        terms = design.values().append(Design.ones(design.values().length()));
        if (all.isEmpty()) {
            coefficients = Block.zero(variables, 0);
            return;
        }
        Operator operator = plain.get().operator().inDoublePrecision();
        Block products = operator.across(samples, terms);
        SmallMatrix gram = terms.inner(terms);
        SmallMatrix ridge = SmallMatrix.diagonal(terms.width(), t -> RIDGE * gram.get(t, t));
        SmallMatrix inTurn = gram.plus(ridge).whitener();
        Block along = products.times(inTurn.transpose());
        for (int t = 0; t < all.size(); t++) {
            shares.merge(all.get(t).covariate(), Math.pow(along.norm(t), 2) / operator.sumOfSquares(), Double::sum);
        }
        Block solved = along.times(inTurn);
        Subset gapped = gaps.variables();
        if (gapped.size() > 0) {
            gapped.scatterInto(solved, solved(products, ridge, gaps, gapped));
        }
        coefficients = solved.slice(0, all.size());
    }

    public Design design() {
        return design;
    }

    /** A vector for each term, with a row for each variable. */
    public Block coefficients() {
        return coefficients;
    }

    /** The share of the sum of squares that each covariate takes, beyond those before it. */
    public Map<String, Double> shares() {
        return Collections.unmodifiableMap(shares);
    }

    /** The transform with the effects in its fit. Their weighted mean moves to the offsets, which are measured so. */
    Transform addedTo(Transform transform) {
        if (design.terms().isEmpty()) {
            return transform;
        }
        Block ofOnes = meanEffects(transform, 0).scaled(only -> -Math.sqrt(terms.length()));
        Sides<Block> more = new Sides<>(terms, coefficients.append(ofOnes)).ledBy(samples);
        LowRank fit = new LowRank(
                transform.fit().factors().with(more, Block::append),
                moved(transform.fit().offsets(), 1, transform));
        return new Transform(transform.gains(), fit, transform.clipping());
    }

    /** The view of {@link #addedTo}'s transform, without anything that the weighted design explains. */
    View removedFrom(View view, Transform transform) {
        if (design.terms().isEmpty()) {
            return view;
        }
        Block basis = design.weighted(transform.gains().get(samples));
        // A rounded float product would leave a trace of a large effect.
        Block along = view.operator().inDoublePrecision().across(samples, basis);
        View rest = UpdatedOperator.of(view, new Sides<>(basis, along.scaled(c -> -1)).ledBy(samples));
        Sides<double[]> offsets = moved(view.offsets(), -1, transform);
        return new View(rest.operator(), rest.energies(), offsets, rest.entries());
    }

    /** Each variable's weighted mean effect, less so many times its plain mean. */
    private Block meanEffects(Transform transform, double plain) {
        double[] weights = Vectors.squares(transform.gains().get(samples));
        Block parts =
                Block.of(Vectors.scaled(1 / Vectors.total(weights), weights)).shifted(only -> -plain / weights.length);
        return coefficients.times(terms.slice(0, coefficients.width()).inner(parts));
    }

    private Sides<double[]> moved(Sides<double[]> offsets, double sign, Transform transform) {
        double[] own = Vectors.plus(
                offsets.get(samples.other()), sign, meanEffects(transform, 1).vector(0));
        return new Sides<>(offsets.get(samples), own).ledBy(samples);
    }

    /** A variable with gaps has normal equations of its own, from the samples in which it is observed. */
    private Block solved(Block products, SmallMatrix ridge, GapPattern gaps, Subset gapped) {
        IntFunction<SmallMatrix> observed = gaps.observedGrams(samples.other(), terms);
        IntFunction<double[]> own = j -> {
            SmallMatrix inTurn = observed.apply(j).plus(ridge).whitener();
            return products.rowAt(j).times(inTurn.transpose()).times(inTurn).copyOfRow(0);
        };
        return Block.byVector(ridge.rows(), gapped.size(), i -> own.apply(gapped.get(i)))
                .transposed();
    }
}

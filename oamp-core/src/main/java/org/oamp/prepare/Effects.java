package org.oamp.prepare;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.oamp.data.Operator;
import org.oamp.data.Reweighable.LowRank;
import org.oamp.data.Reweighable.Transform;
import org.oamp.data.Reweighable.View;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.GramSchmidt;
import org.oamp.numerics.linalg.SmallMatrix;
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
    private final Block coefficients;
    private final Map<String, Double> shares = new LinkedHashMap<>();

    /** The view has equal weights and centred columns, with zero in the gaps. It is asked for only if there are covariates. */
    Effects(Design design, Side samples, int variables, Supplier<View> plain, GapPattern gaps) {
        this.design = design;
        this.samples = samples;
        if (design.terms().isEmpty()) {
            coefficients = Block.zero(variables, 0);
            return;
        }
        Operator operator = plain.get().operator().inDoublePrecision();
        Block along = operator.across(samples, design.basis());
        for (int c = 1; c < along.width(); c++) {
            shares.merge(design.owners().get(c - 1), Math.pow(along.norm(c), 2) / operator.sumOfSquares(), Double::sum);
        }
        // A category's indicators stay as they are, so that the product of any two is zero.
        Block centred = design.centred();
        Block own = Block.byVector(
                centred.length(),
                centred.width(),
                t -> (design.terms().get(t).level().isPresent() ? design.values() : centred).vector(t));
        Block terms = Design.ones(centred.length()).append(own);
        coefficients =
                solved(terms, along.times(design.basis().inner(terms)), gaps).slice(1, terms.width());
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
        SmallMatrix means = weightedMeans(transform);
        Block values = design.values().shifted(t -> -design.terms().get(t).mean() - means.get(t, 0));
        Sides<Block> more = new Sides<>(values, coefficients).ledBy(samples);
        LowRank fit = new LowRank(
                transform.fit().factors().with(more, Block::append),
                moved(transform.fit().offsets(), means));
        return new Transform(transform.gains(), fit, transform.clipping());
    }

    /** The view of {@link #addedTo}'s transform, without anything that the weighted design explains. */
    View removedFrom(View view, Transform transform) {
        if (design.terms().isEmpty()) {
            return view;
        }
        Block weighted = design.basis().rowsScaled(transform.gains().get(samples));
        Block basis = GramSchmidt.withNew(weighted.slice(0, 0), weighted);
        // A rounded float product would leave a trace of a large effect.
        Block along = view.operator().inDoublePrecision().across(samples, basis);
        View rest = UpdatedOperator.of(view, new Sides<>(basis.scaled(c -> -1), along).ledBy(samples));
        Sides<double[]> offsets = moved(view.offsets(), weightedMeans(transform).times(-1));
        return new View(rest.operator(), rest.energies(), offsets, rest.entries());
    }

    private SmallMatrix weightedMeans(Transform transform) {
        double[] weights = Vectors.squares(transform.gains().get(samples));
        return design.centred().inner(Block.of(weights)).times(1 / Vectors.total(weights));
    }

    private Sides<double[]> moved(Sides<double[]> offsets, SmallMatrix means) {
        double[] own = Vectors.plus(
                offsets.get(samples.other()), 1, coefficients.times(means).vector(0));
        return new Sides<>(offsets.get(samples), own).ledBy(samples);
    }

    /** Each variable has normal equations of its own, from the samples in which it is observed. */
    private Block solved(Block terms, Block products, GapPattern gaps) {
        int width = terms.width();
        SmallMatrix gram = terms.inner(terms);
        SmallMatrix ridge = SmallMatrix.diagonal(width, t -> RIDGE * gram.get(t, t));
        Block found = products.times(gram.plus(ridge).inverse());
        if (gaps.isEmpty()) {
            return found;
        }
        IntFunction<SmallMatrix> observed = gaps.observedGrams(samples.other(), terms);
        for (int j = 0; j < found.length(); j++) {
            int variable = j;
            SmallMatrix own =
                    products.rowAt(j).times(observed.apply(j).plus(ridge).inverse());
            IntStream.range(0, width).forEach(t -> found.vector(t)[variable] = own.get(0, t));
        }
        return found;
    }
}

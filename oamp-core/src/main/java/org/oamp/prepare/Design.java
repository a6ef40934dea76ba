package org.oamp.prepare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;

/**
 * The design matrix: what is regressed out of each column. Centring is its column of ones.
 *
 * @param terms a number, or a level of a category
 * @param values a vector for each term, not centred
 * @param basis orthonormal: the ones, and then what is new in each term that has anything new
 * @param owners the covariate behind each vector of the basis but the first
 */
public record Design(List<Regressor> terms, Block values, Block basis, List<String> owners, List<String> warnings) {
    /** A term with less than this share of its length outside the earlier ones is a rounding of them. */
    private static final double COLLINEAR = 1e-6;

    /**
     * One column of the design.
     *
     * @param level empty for a number
     * @param mean its mean in the fitted rows
     */
    public record Regressor(String covariate, Optional<String> level, double mean) {
        /** NaN if a number is wanted, and this is none. */
        public double of(String value) {
            return level.map(own -> own.equals(value) ? 1.0 : 0.0).orElseGet(() -> Covariate.number(value));
        }
    }

    /** For the kept ones among the rows of these names. */
    static Design of(List<Covariate> covariates, List<String> names, Subset kept) {
        int rows = kept.size();
        List<Regressor> terms = new ArrayList<>();
        List<String> owners = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        Block values = Block.zero(rows, 0);
        Block basis = ones(rows);
        for (Covariate covariate : covariates) {
            List<String> found = covariate.in(names, kept).values();
            List<Optional<String>> levels = levels(covariate, found, warnings);
            Block own = Block.of(
                    rows, levels.size(), (i, t) -> new Regressor(covariate.name(), levels.get(t), 0).of(found.get(i)));
            Block wider = extended(basis, own);
            if (wider.width() == basis.width()) {
                warnings.add("The covariate '" + covariate.name() + "' "
                        + (found.stream().distinct().count() == 1 ? "is constant" : "follows from those before it")
                        + ", and was left out.");
                continue;
            }
            IntStream.range(0, levels.size())
                    .forEach(t -> terms.add(new Regressor(covariate.name(), levels.get(t), own.mean(t))));
            owners.addAll(Collections.nCopies(wider.width() - basis.width(), covariate.name()));
            values = values.append(own);
            basis = wider;
        }
        if (!terms.isEmpty() && basis.width() + 2 > rows) {
            throw new InvalidInputException("the covariates take " + basis.width() + " degrees of freedom of the "
                    + rows + " rows, which leaves too few for components");
        }
        return new Design(terms, values, basis, owners, warnings);
    }

    static Block ones(int length) {
        return Block.of(length, 1, (i, only) -> 1 / Math.sqrt(length));
    }

    /** An orthonormal basis, followed by what is new in some vectors. */
    static Block extended(Block orthonormal, Block vectors) {
        Block basis = orthonormal;
        for (int c = 0; c < vectors.width(); c++) {
            Block fresh = vectors.slice(c, c + 1).orthogonalTo(basis).orthogonalTo(basis);
            basis = fresh.norm(0) > COLLINEAR * vectors.norm(c) ? basis.append(fresh.normalized()) : basis;
        }
        return basis;
    }

    /** The terms' values less their means. */
    public Block centred() {
        return Block.of(values.length(), values.width(), (i, t) -> values.get(i, t) - terms.get(t).mean);
    }

    private static List<Optional<String>> levels(Covariate covariate, List<String> found, List<String> warnings) {
        if (!covariate.isCategorical(found)) {
            return List.of(Optional.empty());
        }
        List<String> levels = found.stream().distinct().sorted().toList();
        if (2 * levels.size() > found.size()) {
            throw new InvalidInputException(
                    "the covariate '" + covariate.name() + "' has " + levels.size() + " categories for " + found.size()
                            + " rows, so most have one row, which it would remove whole; leave it out, or write numbers only");
        }
        if (covariate.categorical().isEmpty()
                && levels.stream().noneMatch(level -> Double.isNaN(Covariate.number(level)))) {
            warnings.add("The covariate '" + covariate.name() + "' holds the codes of " + levels.size()
                    + " groups, and was taken for a category.");
        }
        return levels.stream().map(Optional::of).toList();
    }
}

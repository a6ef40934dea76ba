package org.oamp.prepare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.oamp.common.InvalidInputException;
import org.oamp.io.sheet.Covariate;
import org.oamp.io.sheet.SampleSheet;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;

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
    public record Regressor(String covariate, Optional<String> level, double mean) {}

    /** For the kept ones among the rows of these names. */
    static Design of(List<SampleSheet> sheets, List<String> names, Subset kept) {
        int rows = kept.size();
        List<Regressor> terms = new ArrayList<>();
        List<String> owners = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        Block values = Block.zero(rows, 0);
        Block basis = ones(rows);
        for (Covariate whole : SampleSheet.joined(sheets, names)) {
            Covariate covariate = whole.select(kept);
            List<String> found = whole.isCategory() ? covariate.categories(warnings) : List.of();
            List<String> levels = levels(covariate, found);
            Block own = found.isEmpty() ? Block.of(covariate.numbers()) : indicators(found, levels);
            covariate.doubt().filter(any -> found.isEmpty()).ifPresent(warnings::add);
            // A large offset, as of a timestamp, would hide what is new in a term.
            Block varying = Block.of(rows, own.width(), (i, t) -> own.get(i, t) - own.get(0, t));
            Block wider = extended(basis, varying);
            if (wider.width() == basis.width()) {
                warnings.add("The covariate '" + covariate.name() + "' "
                        + (varying.norm(0) == 0 ? "is constant" : "follows from those before it")
                        + ", and was left out.");
                continue;
            }
            terms.addAll(Vectors.each(
                    own.width(),
                    t -> new Regressor(covariate.name(), levels.stream().skip(t).findFirst(), own.mean(t))));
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

    /** A vector for each level. */
    public static Block indicators(List<String> categories, List<String> levels) {
        return Block.of(
                categories.size(), levels.size(), (i, t) -> categories.get(i).equals(levels.get(t)) ? 1 : 0);
    }

    private static List<String> levels(Covariate covariate, List<String> found) {
        List<String> levels = found.stream().distinct().sorted().toList();
        if (2 * levels.size() > found.size()) {
            throw new InvalidInputException(
                    "the covariate '" + covariate.name() + "' has " + levels.size() + " categories for " + found.size()
                            + " rows, so most have one row, which it would remove whole; leave it out, or write numbers only");
        }
        return levels;
    }
}

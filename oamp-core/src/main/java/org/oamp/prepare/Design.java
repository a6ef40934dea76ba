package org.oamp.prepare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.io.sheet.Covariate;
import org.oamp.io.sheet.SampleSheet;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.GramSchmidt;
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

    /**
     * One column of the design.
     *
     * @param level empty for a number
     * @param mean its mean in the fitted rows
     */
    public record Regressor(String covariate, Optional<String> level, double mean) {}

    /** For the kept ones among the rows of these names. */
    public static Design of(List<SampleSheet> sheets, List<String> names, Subset kept) {
        int rows = kept.size();
        List<Regressor> terms = new ArrayList<>();
        List<String> owners = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        Block values = Block.zero(rows, 0);
        Block basis = ones(rows);
        for (Covariate covariate : SampleSheet.joined(sheets, names)) {
            Covariate.Coded coded = covariate.coded(kept, warnings);
            Block own = coded.values();
            // A large offset, as of a timestamp, would hide what is new in a term.
            Block varying = own.shifted(t -> -own.get(0, t));
            Block wider = GramSchmidt.withNew(basis, varying);
            if (wider.width() == basis.width()) {
                warnings.add("The covariate '" + covariate.name() + "' "
                        + (varying.norm(0) == 0 ? "is constant" : "follows from those before it")
                        + ", and was left out.");
                continue;
            }
            IntStream.range(0, own.width())
                    .forEach(t -> terms.add(new Regressor(covariate.name(), coded.level(t), own.mean(t))));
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

    /** The terms' values less their means. */
    public Block centred() {
        return values.shifted(t -> -terms.get(t).mean);
    }
}

package org.oamp.prepare;

import java.util.ArrayList;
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
 * @param values a vector for each term. Numbers are centred, and levels are indicators, which keeps them mostly zeros
 * @param basis orthonormal, of the ones and the terms
 * @param groups so many of its vectors come first and share no row: the levels of the largest category, or else the ones
 */
public record Design(List<Regressor> terms, Block values, Block basis, int groups, List<String> warnings) {
    /**
     * One column of the design.
     *
     * @param level empty for a number
     * @param mean its mean in the fitted rows
     */
    public record Regressor(String covariate, Optional<String> level, double mean) {
        public double levelShare() {
            return level.isEmpty() ? 0 : mean;
        }
    }

    /** For the kept ones among the rows of these names. */
    public static Design of(List<SampleSheet> sheets, List<String> names, Subset kept) {
        int rows = kept.size();
        List<Regressor> terms = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        Block values = Block.zero(rows, 0);
        Block basis = ones(rows);
        int groups = 1;
        for (Covariate covariate : SampleSheet.joined(sheets, names)) {
            Covariate.Coded coded = covariate.coded(kept, warnings);
            Block own = coded.values();
            // A large offset, as of a timestamp, would hide what is new in a term.
            Block wider = own.width() > groups
                    ? GramSchmidt.withNew(own.normalized(), basis)
                    : GramSchmidt.withNew(basis, own.shifted(t -> -own.get(0, t)));
            if (wider.width() == basis.width()) {
                boolean isConstant = own.shifted(t -> -own.get(0, t)).norm(0) == 0;
                warnings.add("The covariate '" + covariate.name() + "' "
                        + (isConstant ? "is constant" : "follows from those before it")
                        + ", and was left out.");
                continue;
            }
            IntStream.range(0, own.width())
                    .forEach(t -> terms.add(new Regressor(covariate.name(), coded.level(t), own.mean(t))));
            groups = Math.max(groups, own.width());
            values = values.append(coded.levels().isEmpty() ? own.shifted(only -> -own.mean(0)) : own);
            basis = wider;
        }
        if (!terms.isEmpty() && basis.width() + 2 > rows) {
            throw new InvalidInputException("the covariates take " + basis.width() + " degrees of freedom of the "
                    + rows + " rows, which leaves too few for components");
        }
        return new Design(terms, values, basis, groups, warnings);
    }

    static Block ones(int length) {
        return Block.of(length, 1, (i, only) -> 1 / Math.sqrt(length));
    }

    /** An orthonormal basis of the design once its rows have these gains. The groups stay apart, and so cost little. */
    Block weighted(double[] gains) {
        Block all = basis.rowsScaled(gains);
        return GramSchmidt.withNew(all.slice(0, groups).normalized(), all.slice(groups, all.width()));
    }

    /** The terms' values less their means, in some of the rows. */
    public Block centred(Subset rows) {
        return rows.gather(values).dense().shifted(t -> -terms.get(t).levelShare());
    }

    public Block centred() {
        return centred(Subset.whole(values.length()));
    }
}

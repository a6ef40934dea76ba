package org.oamp.inference.turn;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.inference.law.FisherTail;
import org.oamp.inference.law.Tables;
import org.oamp.io.sheet.SampleSheet;
import org.oamp.io.spi.Names;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.GramSchmidt;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.Design;
import org.oamp.prepare.Preprocessed;

/**
 * Effects that stay while the covariates' are removed, as in limma's {@code removeBatchEffect}. The solver still projects out all
 * that the covariates explain, which keeps its noise white. What that took of the protected effects is put back into the scores.
 *
 * @param basis orthonormal, of the ones and the protected covariates in the kept rows
 * @param removed the design of the other covariates
 */
public record Protection(Block basis, Design removed) {
    /** Labels of which the covariates explain less lose little. */
    private static final double MUCH = 0.1;

    /** The level at which that share must exceed chance. */
    private static final double LEVEL = 0.01;

    public static Protection of(List<SampleSheet> protect, Preprocessed input) {
        List<String> names = input.dataset().rowNames();
        return new Protection(
                Design.of(protect, names, input.kept().u()).basis(),
                input.effects().design());
    }

    /** Refuses covariates that some of the protected ones follow exactly. */
    void requireSeparable() {
        if (apart().width() < removed.basis().width() - 1) {
            throw new InvalidInputException(
                    "the protected effects cannot be told from those of "
                            + Names.firstFew(removed.terms().stream()
                                    .map(Design.Regressor::covariate)
                                    .distinct()
                                    .toList())
                            + ", since one follows wholly from the other; leave that out of the setting 'covariates', or of the setting 'protect'");
        }
    }

    /** What each term of the removed design adds back to each score, so that it has no effect beside the protected ones. */
    SmallMatrix effects(Block scores) {
        return Tables.coefficients(removed.centred().orthogonalTo(basis).orthogonalTo(basis), scores)
                .times(-1);
    }

    /** The share of the differences between labels that goes with the covariates' effects, if it is large and no accident. */
    public OptionalDouble lostOf(List<String> labels) {
        Block apart = apart();
        Map<String, List<Integer>> groups = IntStream.range(0, labels.size())
                .filter(i -> !labels.get(i).isBlank())
                .boxed()
                .collect(Collectors.groupingBy(labels::get));
        int rows = labels.size();
        if (apart.width() == 0 || groups.size() < 2) {
            return OptionalDouble.empty();
        }
        // Each label's indicator, centred among the labelled rows, as far as it lies along the covariates.
        double labelled = groups.values().stream().mapToInt(List::size).sum();
        double[] ofAll = Vectors.of(
                apart.width(), t -> Vectors.total(rows, i -> labels.get(i).isBlank() ? 0 : apart.get(i, t)));
        double explained = 0;
        double total = 0;
        for (List<Integer> group : groups.values()) {
            double share = group.size() / labelled;
            total += group.size() * (1 - share);
            explained += Vectors.total(
                    apart.width(),
                    t -> Math.pow(
                            group.stream().mapToDouble(i -> apart.get(i, t)).sum() - share * ofAll[t], 2));
        }
        double share = Math.min(1, explained / total);
        double left = rows - basis.width() - apart.width();
        double others = groups.size() - 1;
        double p =
                FisherTail.exactly(share / apart.width() / ((1 - share) / left), others * apart.width(), others * left);
        return share > MUCH && p < LEVEL ? OptionalDouble.of(share) : OptionalDouble.empty();
    }

    /** An orthonormal basis of what the removed covariates have beside the protected ones. */
    private Block apart() {
        Block both = GramSchmidt.withNew(basis, removed.basis());
        return both.slice(basis.width(), both.width());
    }
}

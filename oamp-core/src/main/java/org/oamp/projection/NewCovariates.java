package org.oamp.projection;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.oamp.common.InvalidInputException;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.Covariate;
import org.oamp.prepare.Design;
import org.oamp.prepare.NameMatch;

/**
 * The covariates of new rows, as the terms of a fit's design.
 *
 * @param terms a vector for each, less its mean in the fit
 */
public record NewCovariates(Block terms, List<String> warnings) {
    /** Refuses rows that lack a covariate of the fit. A level that the fit never saw gets the mean effect. */
    public static NewCovariates of(StoredFit fit, List<Covariate> given, List<String> rows) {
        Map<String, List<Design.Regressor>> wanted = fit.effects().stream()
                .map(StoredFit.Effect::term)
                .collect(Collectors.groupingBy(Design.Regressor::covariate, LinkedHashMap::new, Collectors.toList()));
        Block terms = Block.zero(rows.size(), 0);
        List<String> warnings = new ArrayList<>();
        for (Map.Entry<String, List<Design.Regressor>> entry : wanted.entrySet()) {
            String name = entry.getKey();
            List<Design.Regressor> own = entry.getValue();
            Optional<Covariate> found =
                    given.stream().filter(each -> each.name().equals(name)).findAny();
            List<String> values = found.orElseThrow(() -> new InvalidInputException("the fit removed the effect of '"
                            + name + "', so the new rows need it too; give it with the setting 'covariates'"))
                    .in(rows);
            Set<String> unseen = new TreeSet<>(values);
            unseen.removeIf(value -> isKnown(own, value));
            if (!unseen.isEmpty()) {
                String listed = NameMatch.listed(List.copyOf(unseen));
                if (own.get(0).level().isEmpty()) {
                    throw new InvalidInputException(
                            "the covariate '" + name + "' is a number in the fit, but here it has " + listed);
                }
                warnings.add("The fit never saw these values of '" + name
                        + "', so their rows get its mean effect, and what is left of their own adds to the noise or to the scores: "
                        + listed + ".");
            }
            SmallMatrix.Entry centred = (i, t) -> unseen.contains(values.get(i))
                    ? 0
                    : own.get(t).of(values.get(i)) - own.get(t).mean();
            terms = terms.append(Block.of(rows.size(), own.size(), centred));
        }
        List<String> unused = new ArrayList<>(Vectors.each(given, Covariate::name));
        unused.removeAll(wanted.keySet());
        if (!unused.isEmpty()) {
            warnings.add("These covariates are not in the fit, and are ignored: " + NameMatch.listed(unused) + ".");
        }
        return new NewCovariates(terms, warnings);
    }

    private static boolean isKnown(List<Design.Regressor> terms, String value) {
        return terms.stream().anyMatch(own -> own.level().isEmpty() ? !Double.isNaN(own.of(value)) : own.of(value) > 0);
    }
}

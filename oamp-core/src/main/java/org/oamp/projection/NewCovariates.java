package org.oamp.projection;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.oamp.common.InvalidInputException;
import org.oamp.io.sheet.Covariate;
import org.oamp.io.sheet.SampleSheet;
import org.oamp.io.spi.Names;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.Design;

/**
 * The covariates of new rows, as the terms of a fit's design.
 *
 * @param terms a vector for each, less its mean in the fit
 */
public record NewCovariates(Block terms, List<String> warnings) {
    /** Refuses rows that lack a covariate of the fit. A level that the fit never saw gets the mean effect. */
    public static NewCovariates of(StoredFit fit, List<SampleSheet> sheets, List<String> rows) {
        List<Covariate> given = SampleSheet.joined(sheets, rows);
        Map<String, List<Design.Regressor>> wanted = fit.effects().stream()
                .map(StoredFit.Effect::term)
                .collect(Collectors.groupingBy(Design.Regressor::covariate, LinkedHashMap::new, Collectors.toList()));
        Block terms = Block.zero(rows.size(), 0);
        List<String> warnings = new ArrayList<>();
        for (Map.Entry<String, List<Design.Regressor>> entry : wanted.entrySet()) {
            String name = entry.getKey();
            List<Design.Regressor> own = entry.getValue();
            Covariate found = given.stream()
                    .filter(each -> each.name().equals(name))
                    .findAny()
                    .orElseThrow(() -> new InvalidInputException("the fit removed the effect of '" + name
                            + "', so the new rows need it too; give it with the setting 'covariates'"));
            List<String> levels =
                    own.stream().flatMap(term -> term.level().stream()).toList();
            Covariate.Coded coded = found.codedAs(levels);
            List<String> unseen = coded.unseen();
            if (!unseen.isEmpty()) {
                warnings.add("The fit never saw these values of '" + name
                        + "', so their rows get its mean effect, and what is left of their own adds to the noise or to the scores: "
                        + Names.firstFew(unseen) + ".");
            }
            terms = terms.append(coded.values().shifted(t -> -own.get(t).mean()).rowsScaled(coded.seen()));
        }
        List<String> unused = new ArrayList<>(Vectors.each(given, Covariate::name));
        unused.removeAll(wanted.keySet());
        if (!unused.isEmpty()) {
            warnings.add("These covariates are not in the fit, and are ignored: " + Names.firstFew(unused) + ".");
        }
        return new NewCovariates(terms, warnings);
    }
}

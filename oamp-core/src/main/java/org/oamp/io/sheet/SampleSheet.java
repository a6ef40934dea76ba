package org.oamp.io.sheet;

import java.util.List;
import java.util.Set;
import org.oamp.common.InvalidInputException;
import org.oamp.io.spi.TextColumn;
import org.oamp.numerics.linalg.Subset;

/** Some things that are known of a matrix's rows. */
@FunctionalInterface
public interface SampleSheet {
    /** Each thing, with a value for each of these rows. */
    List<Covariate> about(List<String> rows);

    /** One thing, whose values are in the matrix's order. */
    static SampleSheet inOrder(String name, TextColumn values) {
        return rows -> {
            if (values.size() != rows.size()) {
                throw new InvalidInputException(
                        "the covariate '" + name + "' has " + values.size() + " values for " + rows.size() + " rows");
            }
            return List.of(new Covariate(name, rows, values));
        };
    }

    /** The same for some of these rows alone, in their order and whatever they are then called. */
    default SampleSheet in(List<String> rows, Subset some) {
        return renamed -> about(rows).stream().map(all -> all.select(some)).toList();
    }

    /** What all the sheets say of these rows. */
    static List<Covariate> joined(List<SampleSheet> sheets, List<String> rows) {
        List<Covariate> all =
                sheets.stream().flatMap(sheet -> sheet.about(rows).stream()).toList();
        List<String> names = all.stream().map(Covariate::name).toList();
        if (Set.copyOf(names).size() < names.size()) {
            throw new InvalidInputException("two covariates share a name: " + names);
        }
        return all;
    }
}

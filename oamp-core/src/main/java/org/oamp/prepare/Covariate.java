package org.oamp.prepare;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.oamp.common.InvalidInputException;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;

/**
 * One thing that is known of each row, as the user wrote it.
 *
 * @param rows the rows' names, or none if the values are in the matrix's order
 * @param categorical empty if the values are to tell
 */
public record Covariate(String name, List<String> rows, List<String> values, Optional<Boolean> categorical) {
    private static final Set<String> UNKNOWN = Set.of("", "na", "nan", "n/a", "null", ".");

    /** Its value in each of these rows. A row that has none is refused. */
    public List<String> in(List<String> names) {
        if (rows.isEmpty() && values.size() != names.size()) {
            throw new InvalidInputException(
                    "the covariate '" + name + "' has " + values.size() + " values for " + names.size() + " rows");
        }
        List<String> found = rows.isEmpty() ? values : matched(names);
        List<String> lacking =
                NameMatch.at(names, i -> UNKNOWN.contains(found.get(i).strip().toLowerCase(Locale.ROOT)));
        if (!lacking.isEmpty()) {
            throw new InvalidInputException("these rows have no value of the covariate '" + name + "': "
                    + NameMatch.listed(lacking) + "; give them one, or remove them");
        }
        return found;
    }

    /** The same for some of these rows alone, in their order. */
    public Covariate in(List<String> names, Subset some) {
        return new Covariate(
                name, List.of(), some.stream().mapToObj(in(names)::get).toList(), categorical);
    }

    /** NaN unless the text is a finite number, with a decimal point or comma. */
    public static double number(String text) {
        boolean isNumber = text.matches("\\s*[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?\\s*");
        double number = isNumber ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
        return Double.isFinite(number) ? number : Double.NaN;
    }

    /** Words are categories, and so are the codes 0, 1, 2 or 1, 2, 3 and so on if each is used twice. */
    boolean isCategorical(List<String> found) {
        return categorical.orElseGet(() -> {
            TreeMap<Double, Long> counts = found.stream()
                    .collect(Collectors.groupingBy(Covariate::number, TreeMap::new, Collectors.counting()));
            boolean areCodes = counts.size() > 2
                    && counts.lastKey() - counts.firstKey() + 1 == counts.size()
                    && (counts.firstKey() == 0 || counts.firstKey() == 1);
            return counts.lastKey().isNaN()
                    || (areCodes && !counts.containsValue(1L) && found.stream().allMatch(code -> code.matches("\\d+")));
        });
    }

    private List<String> matched(List<String> names) {
        int[] places = NameMatch.places(names, rows);
        return Vectors.each(places.length, i -> places[i] < 0 ? "" : values.get(places[i]));
    }
}

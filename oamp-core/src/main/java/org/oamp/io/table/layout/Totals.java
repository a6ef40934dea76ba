package org.oamp.io.table.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.oamp.io.spi.Names;
import org.oamp.io.table.layout.Layout.ParsedRow;

/** Spots rows that only sum up the others. Left in, a total would be the first component. */
@SuppressWarnings("UnnecessaryLambda") // A statistic is known by its identity.
final class Totals {
    /** A row that calls itself a total may be rounded. One that does not must match to the last digits. */
    private static final double NAMED_TOLERANCE = 0.01;

    private static final double UNNAMED_TOLERANCE = 1e-9;

    /** With fewer cells than this, or only smaller whole numbers, an unnamed row might match by chance. */
    private static final int FEWEST_ROWS = 5;

    private static final int FEWEST_COLUMNS = 2;
    private static final int LEAST_WHOLE = 10;
    private static final int MOST_STATISTICS = 16;

    private static final ToDoubleFunction<double[]> SUM =
            values -> Arrays.stream(values).sum();
    private static final ToDoubleFunction<double[]> MEAN = values -> SUM.applyAsDouble(values) / values.length;
    private static final List<ToDoubleFunction<double[]>> STATISTICS = List.of(
            SUM,
            MEAN,
            values -> values.length,
            values -> Arrays.stream(values).min().orElseThrow(),
            values -> Arrays.stream(values).max().orElseThrow(),
            values -> Math.sqrt(squares(values) / (values.length - 1)),
            values -> Math.sqrt(squares(values) / values.length),
            Totals::median);

    private Totals() {}

    /** Takes out statistics at either end, and subtotals, with a warning. */
    static void remove(List<ParsedRow> entries, List<String> warnings) {
        List<ParsedRow> removed = new ArrayList<>();
        removeSubtotals(entries, removed);
        removeAtEnd(entries, false, removed);
        removeAtEnd(entries, true, removed);
        int last = entries.size() - 1;
        if (!removed.isEmpty()) {
            warnings.add("These rows hold totals or other statistics of the rest, and were left out: "
                    + Names.listed(removed.stream().map(Totals::statisticNamed).toList()) + ".");
        } else if (last >= FEWEST_ROWS
                && Arrays.stream(entries.get(last).values())
                        .anyMatch(value -> Math.abs(value) >= LEAST_WHOLE || Math.abs(value % 1) > 0)
                && matches(entries.get(last), entries.subList(0, last), SUM, UNNAMED_TOLERANCE) >= FEWEST_COLUMNS) {
            entries.remove(last);
            warnings.add("The last row holds the totals of the others, and was left out.");
            return;
        }
        for (int end : IntStream.of(0, entries.size() - 1).distinct().toArray()) {
            noteDoubt(entries.get(end), end == 0 ? "first" : "last", warnings);
        }
    }

    private static void noteDoubt(ParsedRow entry, String place, List<String> warnings) {
        String name = entry.texts().isEmpty() ? "" : entry.texts().get(0);
        boolean coded = (Vocabulary.labelsColumns(name) || Vocabulary.namesDesign(name))
                && Arrays.stream(entry.values()).noneMatch(value -> Math.abs(value % 1) > 0);
        if (Vocabulary.namesSummary(statisticNamed(entry))) {
            warnings.add("The " + place + " row is named like a total, but is not one, and was kept as data.");
        } else if (Vocabulary.namesLeftover(name) || (coded && place.equals("last"))) {
            warnings.add("The " + place + " row, " + Names.quoted(name)
                    + ", was read as data. If it only describes the columns, remove it from the file.");
        }
    }

    /** Whether the claimed values are the sums or the means of the others, place by place. */
    static boolean sumsUp(double[] claimed, List<double[]> others) {
        ParsedRow claim = new ParsedRow(claimed, List.of(), Map.of());
        List<ParsedRow> rest = others.stream()
                .map(values -> new ParsedRow(values, List.of(), Map.of()))
                .toList();
        return matches(claim, rest, SUM, NAMED_TOLERANCE) > 0 || matches(claim, rest, MEAN, NAMED_TOLERANCE) > 0;
    }

    private static void removeSubtotals(List<ParsedRow> entries, List<ParsedRow> removed) {
        int from = 0;
        int kept = 0;
        for (int i = 0; i < entries.size(); i++) {
            ParsedRow entry = entries.get(i);
            if (entry.texts().stream().anyMatch(text -> text.contains("otal") || text.contains("OTAL"))
                    && !statisticNamed(entry).isEmpty()) {
                boolean subtotal = matches(entry, entries.subList(from, kept), SUM, NAMED_TOLERANCE) > 0;
                from = subtotal ? kept : from;
                if (subtotal) {
                    removed.add(entry);
                    continue;
                }
            }
            entries.set(kept++, entry);
        }
        entries.subList(kept, entries.size()).clear();
    }

    /** Takes off the longest block of rows named as statistics whose innermost row, or most of whose rows, prove to be so. */
    private static void removeAtEnd(List<ParsedRow> entries, boolean top, List<ParsedRow> removed) {
        int size = entries.size();
        int named = 0;
        while (named < Math.min(size - 2, MOST_STATISTICS)
                && !statisticNamed(entries.get(top ? named : size - 1 - named)).isEmpty()) {
            named++;
        }
        for (int count = named; count > 0; count--) {
            List<ParsedRow> block = top ? entries.subList(0, count) : entries.subList(size - count, size);
            List<ParsedRow> rest = top ? entries.subList(count, size) : entries.subList(0, size - count);
            List<Boolean> proven = block.stream()
                    .map(entry -> STATISTICS.stream()
                            .anyMatch(statistic -> matches(entry, rest, statistic, NAMED_TOLERANCE) > 0))
                    .toList();
            if (proven.get(top ? count - 1 : 0)
                    || 2 * proven.stream().filter(is -> is).count() > count) {
                removed.addAll(block);
                block.clear();
                return;
            }
        }
    }

    /** The name that makes the row a suspect, or else nothing. */
    private static String statisticNamed(ParsedRow entry) {
        return entry.texts().stream()
                .filter(Vocabulary::namesStatistic)
                .findFirst()
                .orElse("");
    }

    /** In how many columns the row is this statistic of several values, or zero if it differs in any. */
    private static int matches(
            ParsedRow claim, List<ParsedRow> others, ToDoubleFunction<double[]> statistic, double tolerance) {
        int matching = 0;
        for (int j = 0; j < claim.values().length; j++) {
            int column = j;
            double claimed = claim.values()[j];
            double[] values = others.stream()
                    .mapToDouble(entry -> entry.values()[column])
                    .filter(value -> !Double.isNaN(value))
                    .toArray();
            if (values.length > 0 && !Double.isNaN(claimed)) {
                double size = Arrays.stream(values).map(Math::abs).sum() / (statistic.equals(SUM) ? 1 : values.length);
                if (Math.abs(claimed - statistic.applyAsDouble(values)) > tolerance * size) {
                    return 0;
                }
                matching += Arrays.stream(values).filter(value -> value != 0).count() > 1 ? 1 : 0;
            }
        }
        return matching;
    }

    private static double squares(double[] values) {
        double mean = MEAN.applyAsDouble(values);
        return Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
    }

    private static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}

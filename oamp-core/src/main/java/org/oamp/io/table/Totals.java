package org.oamp.io.table;

import java.util.List;

/** Spots a last row that only sums up the others. Left in, it would be the first component. */
final class Totals {
    /** A row that calls itself a total may be rounded. One that does not must match to the last digits. */
    private static final double NAMED_TOLERANCE = 0.01;

    private static final double UNNAMED_TOLERANCE = 1e-9;

    /** With fewer cells than this, an unnamed row might match by chance. */
    private static final int FEWEST_ROWS = 5;

    private static final int FEWEST_COLUMNS = 2;

    private Totals() {}

    /** Takes such a row off the end, with a warning. */
    static void remove(List<Layout.Entry> entries, List<String> warnings) {
        int last = entries.size() - 1;
        boolean named = entries.get(last).texts().stream().anyMatch(Vocabulary::namesSummary);
        boolean sumsUp = named
                ? last > 1
                        && (matches(entries, false, NAMED_TOLERANCE) > 0 || matches(entries, true, NAMED_TOLERANCE) > 0)
                : last >= FEWEST_ROWS && matches(entries, false, UNNAMED_TOLERANCE) >= FEWEST_COLUMNS;
        if (sumsUp) {
            entries.remove(last);
            warnings.add("The last row holds the totals or means of the others, and was left out.");
        } else if (named) {
            warnings.add("The last row is named like a total, but is not one, and was kept as data.");
        }
    }

    /** In how many columns the last row is the sum or mean of several values, or zero if it differs in any. */
    private static int matches(List<Layout.Entry> entries, boolean mean, double tolerance) {
        List<Layout.Entry> others = entries.subList(0, entries.size() - 1);
        double[] claimed = entries.get(others.size()).values();
        int matching = 0;
        for (int j = 0; j < claimed.length; j++) {
            double sum = 0;
            double size = 0;
            int observed = 0;
            int nonzero = 0;
            for (Layout.Entry entry : others) {
                double value = entry.values()[j];
                if (!Double.isNaN(value)) {
                    sum += value;
                    size += Math.abs(value);
                    observed++;
                    nonzero += value == 0 ? 0 : 1;
                }
            }
            double error = Math.abs(claimed[j] * (mean ? observed : 1) - sum);
            if (error > tolerance * size) {
                return 0;
            }
            matching += nonzero > 1 && Double.isFinite(error) ? 1 : 0;
        }
        return matching;
    }
}

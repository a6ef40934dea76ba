package org.oamp.io.table;

import java.util.regex.Pattern;

/** Names that give away what a row or column is for. */
final class Vocabulary {
    private static final String IDENTIFIER =
            "id|(?-i:.*[a-z]I[Dd])|.*[ ._-](id|nr|no\\.?)|index|unnamed: \\d+|date|datum";

    private static final Pattern ROW_NAMES = caseless(IDENTIFIER
            + "|(sample|subject|patient|case|row|obs|observation|record|probe|gene|cell|item|run)s?([ ._-]?(id|name|number))?"
            + "|names?|row\\.names|nr\\.?|no\\.|#|\\.\\.\\.1|year|day|time|timestamp");
    private static final Pattern CODES = caseless(IDENTIFIER + "|batch|class|cluster|group|label|species|target");
    private static final Pattern SUMMARY = caseless("(grand )?totals?:?|sum|summe|gesamt|mean|average");
    private static final Pattern UNITS = caseless("|units?");

    private Vocabulary() {}

    /** Whether a first column with this heading is likely to name the rows. */
    static boolean headsRowNames(String heading) {
        return ROW_NAMES.matcher(heading).matches();
    }

    /** Whether whole numbers under this heading are codes, and not amounts. */
    static boolean headsCodes(String heading) {
        return CODES.matcher(heading).matches();
    }

    static boolean namesSummary(String name) {
        return SUMMARY.matcher(name).matches();
    }

    /** Whether a row of words with this name may hold the columns' units. */
    static boolean namesUnits(String name) {
        return UNITS.matcher(name).matches();
    }

    private static Pattern caseless(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }
}

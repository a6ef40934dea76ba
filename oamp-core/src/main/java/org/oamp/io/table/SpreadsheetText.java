package org.oamp.io.table;

import java.util.regex.Pattern;

/** Keeps a name that a spreadsheet would run as a formula as text, by an apostrophe that reading takes off again. */
public final class SpreadsheetText {
    /** Apostrophes that are already there count too, so that the guard can always be told from the name. */
    private static final Pattern FORMULA = Pattern.compile("'*(\\s*[=+\\-@]|[\t\r])");

    private static final Pattern PLAIN_NUMBER = Pattern.compile("'*[+-]?\\d+(\\.\\d+)?");

    private SpreadsheetText() {}

    public static String guard(String name) {
        return needsGuard(name) ? "'" + name : name;
    }

    public static String unguard(String cell) {
        return cell.startsWith("'") && needsGuard(cell) ? cell.substring(1) : cell;
    }

    private static boolean needsGuard(String name) {
        // Most names start with a letter or a digit, which is much quicker to see.
        return !name.isEmpty()
                && !Character.isLetterOrDigit(name.charAt(0))
                && FORMULA.matcher(name).lookingAt()
                && !PLAIN_NUMBER.matcher(name).matches();
    }
}

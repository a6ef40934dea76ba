package org.oamp.io;

import java.util.regex.Pattern;

/** Keeps a name that a spreadsheet would run as a formula as text, by an apostrophe that reading takes off again. */
final class SpreadsheetText {
    /** Apostrophes that are already there count too, so that the guard can always be told from the name. */
    private static final Pattern FORMULA = Pattern.compile("'*(\\s*[=+\\-@]|[\t\r])");

    private static final Pattern PLAIN_NUMBER = Pattern.compile("'*[+-]?\\d+(\\.\\d+)?");

    private SpreadsheetText() {}

    static String guard(String name) {
        return needsGuard(name) ? "'" + name : name;
    }

    static String unguard(String cell) {
        return cell.startsWith("'") && needsGuard(cell) ? cell.substring(1) : cell;
    }

    private static boolean needsGuard(String name) {
        return FORMULA.matcher(name).lookingAt() && !PLAIN_NUMBER.matcher(name).matches();
    }
}

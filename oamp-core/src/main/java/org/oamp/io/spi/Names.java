package org.oamp.io.spi;

import java.util.Collection;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Subset;

/** A user's text, as it appears in messages and as flags refer to it. */
public final class Names {
    private static final int LONGEST = 40;
    private static final int LISTED = 5;

    private Names() {}

    /** In quotes, short, on one line, and with nothing that a terminal would obey. */
    public static String quoted(String text) {
        String shown = text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
    }

    /** What stands in for a name that the header lacks. */
    public static String ofColumn(int index) {
        return "column " + (index + 1);
    }

    /** The first few, quoted. */
    public static String listed(Collection<String> names) {
        return names.stream().limit(LISTED).map(Names::quoted).collect(Collectors.joining(", "))
                + (names.size() > LISTED ? " and " + (names.size() - LISTED) + " more" : "");
    }

    /** The items of some rows or columns. */
    public static <T> List<T> select(List<T> items, Subset kept) {
        return kept.isWhole()
                ? items
                : IntStream.range(0, kept.size())
                        .mapToObj(i -> items.get(kept.get(i)))
                        .toList();
    }

    /** The index of a name, or else of the one with that number from 1. */
    public static OptionalInt find(String wanted, List<String> names) {
        return names.contains(wanted)
                ? OptionalInt.of(names.indexOf(wanted))
                : IntStream.range(0, names.size())
                        .filter(i -> wanted.equals(Integer.toString(i + 1)))
                        .findFirst();
    }
}

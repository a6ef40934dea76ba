package org.oamp.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.oamp.numerics.linalg.Vectors;

/** Picks and lists names for a message. */
public final class NameMatch {
    private NameMatch() {}

    /** The names at whose places something holds. */
    public static List<String> at(List<String> names, IntPredicate holds) {
        return Arrays.stream(Vectors.where(names.size(), holds))
                .mapToObj(names::get)
                .toList();
    }

    /** The first few names, for a message. */
    public static String listed(List<String> names) {
        int shown = Math.min(5, names.size());
        return String.join(", ", names.subList(0, shown))
                + (names.size() > shown ? " and " + (names.size() - shown) + " more" : "");
    }
}

package org.oamp.prepare;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.oamp.numerics.linalg.Vectors;

/** Pairs the names of one table with those of another. Repeats of a name pair up in order. */
public final class NameMatch {
    private NameMatch() {}

    /** For each wanted name, its place among the offered ones, or -1. */
    public static int[] places(List<String> wanted, List<String> offered) {
        Map<String, Deque<Integer>> unused = new HashMap<>();
        for (int i = 0; i < offered.size(); i++) {
            unused.computeIfAbsent(offered.get(i), name -> new ArrayDeque<>(1)).add(i);
        }
        Stream<Deque<Integer>> places = wanted.stream().map(name -> unused.getOrDefault(name, new ArrayDeque<>(0)));
        return places.mapToInt(left -> left.isEmpty() ? -1 : left.remove()).toArray();
    }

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

package org.oamp.io.spi;

import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.common.InvalidInputException;
import org.oamp.numerics.linalg.Subset;

/** A user's text, as it appears in messages and as flags refer to it. */
public final class Names {
    private static final int LONGEST = 40;
    private static final int LISTED = 5;
    private static final Pattern BLANKS = Pattern.compile("\\s+");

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
        return firstFew(names.stream().map(Names::quoted).toList());
    }

    /** The same without quotes. */
    public static String firstFew(Collection<String> names) {
        return names.stream().limit(LISTED).collect(Collectors.joining(", "))
                + (names.size() > LISTED ? " and " + (names.size() - LISTED) + " more" : "");
    }

    /** The names at whose places something holds. */
    public static List<String> at(List<String> names, IntPredicate holds) {
        return IntStream.range(0, names.size())
                .filter(holds)
                .mapToObj(names::get)
                .toList();
    }

    /** The names in a list: one on each line, or else every word, as plink2 has for variants. */
    public static List<String> inLines(List<String> lines, boolean byWords) {
        return lines.stream()
                .map(line -> Normalizer.normalize(line.strip(), Normalizer.Form.NFC))
                .flatMap(line -> byWords ? BLANKS.splitAsStream(line) : Stream.of(line))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** The items of some rows or columns. */
    public static <T> List<T> select(List<T> items, Subset kept) {
        return kept.isWhole() ? items : kept.stream().mapToObj(items::get).toList();
    }

    /** For each wanted name, its place among the offered ones, or -1. Repeats of a name pair up in order. */
    public static int[] places(List<String> wanted, List<String> offered) {
        Map<String, Deque<Integer>> unused = new HashMap<>();
        for (int i = 0; i < offered.size(); i++) {
            unused.computeIfAbsent(offered.get(i), name -> new ArrayDeque<>(1)).add(i);
        }
        Stream<Deque<Integer>> places = wanted.stream().map(name -> unused.getOrDefault(name, new ArrayDeque<>(0)));
        return places.mapToInt(left -> left.isEmpty() ? -1 : left.remove()).toArray();
    }

    /** The index of a name, or else of the one with that number from 1. */
    public static OptionalInt find(String wanted, List<String> names) {
        return names.contains(wanted)
                ? OptionalInt.of(names.indexOf(wanted))
                : IntStream.range(0, names.size())
                        .filter(i -> wanted.equals(Integer.toString(i + 1)))
                        .findFirst();
    }

    /** The columns to ignore, each of which is found in the same way, or else as a pattern. */
    public static Set<Integer> ignored(List<String> wanted, List<String> names) {
        Set<Integer> all = new HashSet<>();
        for (String one : wanted) {
            OptionalInt exact = find(one, names);
            String[] pieces = one.split("\\*", -1);
            IntStream found = exact.isPresent()
                    ? exact.stream()
                    : IntStream.range(0, names.size()).filter(j -> matches(pieces, names.get(j)));
            List<Integer> places = found.boxed().toList();
            if (places.isEmpty()) {
                throw new InvalidInputException("there is no column " + quoted(one)
                        + " to ignore; give a column's name, or a number from 1 to " + names.size());
            }
            all.addAll(places);
        }
        return all;
    }

    /** The names that match any of the patterns, in which * stands for any text. With no pattern, all do. */
    public static Subset matching(List<String> patterns, List<String> names) {
        BitSet found = new BitSet();
        for (String pattern : patterns) {
            String[] pieces = Normalizer.normalize(pattern, Normalizer.Form.NFC).split("\\*", -1);
            int[] matches = IntStream.range(0, names.size())
                    .filter(j -> matches(pieces, names.get(j)))
                    .toArray();
            if (matches.length == 0) {
                throw new InvalidInputException("no column matches " + quoted(pattern)
                        + " in the setting 'columns'; the names are " + listed(names));
            }
            IntStream.of(matches).forEach(found::set);
        }
        return Subset.where(names.size(), j -> patterns.isEmpty() || found.get(j));
    }

    /** Taking each piece at its first place never has to be undone, so no pattern is slow. */
    private static boolean matches(String[] pieces, String name) {
        int last = pieces.length - 1;
        int end = name.startsWith(pieces[0]) ? pieces[0].length() : -1;
        for (int i = 1; i < last && end >= 0; i++) {
            int start = name.indexOf(pieces[i], end);
            end = start < 0 ? -1 : start + pieces[i].length();
        }
        return last == 0
                ? end == name.length()
                : end >= 0 && name.endsWith(pieces[last]) && end <= name.length() - pieces[last].length();
    }
}

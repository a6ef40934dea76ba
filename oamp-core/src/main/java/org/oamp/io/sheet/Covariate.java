package org.oamp.io.sheet;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.TextColumn;
import org.oamp.io.table.Numbers;
import org.oamp.io.table.layout.Vocabulary;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;

/** One thing that is known of each row of a matrix: a number or a category. Every refusal names the rows at fault. */
public final class Covariate {
    /** A category of so few levels costs little more than a slope, and removes that slope too. */
    private static final int FEW_LEVELS = 12;

    /** Among the codes of batches, at most about this share of the rows are alone in theirs. */
    private static final double MOST_ALONE = 0.05;

    private static final Pattern BATCH = Pattern.compile(
            "(?i)(.*[ ._-])?(batch|plate|lane|run|site|cent(er|re)|chip|slide|pool|flowcell|cohort|donor|group|date)([ ._-]?(id|no|nr|number|code|date))?");

    /** Among numbers they are gaps, but a transform may well be called so. */
    private static final Pattern LEVEL_OR_GAP = Pattern.compile("(?i)none|missing");

    private final String name;
    private final List<String> rows;
    private final TextColumn texts;
    private final double[] numbers;

    Covariate(String name, List<String> rows, TextColumn texts) {
        this(name, rows, texts.with(texts.stream().map(String::strip).toList()), Optional.empty());
    }

    private Covariate(String name, List<String> rows, TextColumn texts, Optional<double[]> numbers) {
        this.name = name;
        this.rows = rows;
        this.texts = texts;
        this.numbers = numbers.orElseGet(() -> Amounts.of(texts));
    }

    public String name() {
        return name;
    }

    /**
     * A covariate as the terms of a regression.
     *
     * @param levels none for a number
     * @param categories each row's, or none for a number
     * @param values the number, or an indicator of each level
     */
    public record Coded(List<String> levels, List<String> categories, Block values) {
        private Coded(List<String> levels, List<String> categories) {
            this(levels, categories, indicators(levels, categories));
        }

        private static Block indicators(List<String> levels, List<String> categories) {
            Map<String, Integer> places =
                    IntStream.range(0, levels.size()).boxed().collect(Collectors.toMap(levels::get, t -> t));
            return Block.indicators(
                    categories.stream()
                            .mapToInt(own -> places.getOrDefault(own, -1))
                            .toArray(),
                    levels.size());
        }

        public Optional<String> level(int term) {
            return levels.isEmpty() ? Optional.empty() : Optional.of(levels.get(term));
        }

        /** One for each row, or zero if its category is not among the levels. */
        public double[] seen() {
            return levels.isEmpty() ? Vectors.ones(values.length()) : values.rowSquares();
        }

        /** The categories that are not among the levels. */
        public List<String> unseen() {
            Set<String> known = Set.copyOf(levels);
            return categories.stream()
                    .distinct()
                    .filter(own -> !known.contains(own))
                    .sorted()
                    .toList();
        }
    }

    /** For a fit to some of the rows. */
    public Coded coded(Subset rows, List<String> warnings) {
        Covariate own = select(rows);
        if (!isCategory()) {
            Coded number = own.codedAs(List.of());
            own.doubt().ifPresent(warnings::add);
            return number;
        }
        List<String> found = own.categories(warnings);
        List<String> levels = found.stream().distinct().sorted().toList();
        if (2 * levels.size() > found.size()) {
            throw new InvalidInputException(
                    "the covariate '" + name + "' has " + levels.size() + " categories for " + found.size()
                            + " rows, so most have one row, which it would remove whole; leave it out, or write numbers only");
        }
        return new Coded(levels, found);
    }

    /** As an earlier fit had it: with these levels, or as a number if there are none. */
    public Coded codedAs(List<String> levels) {
        return levels.isEmpty()
                ? new Coded(levels, List.of(), Block.of(numbers()))
                : new Coded(levels, categoriesAmong(levels));
    }

    Covariate select(Subset some) {
        double[] own = some.stream().mapToDouble(i -> numbers[i]).toArray();
        return new Covariate(name, Names.select(rows, some), texts.with(Names.select(texts, some)), Optional.of(own));
    }

    /** As declared. Otherwise words are categories, unless they stray among numbers, and so are whole numbers that are codes. */
    public boolean isCategory() {
        if (texts.declared() != TextColumn.Declared.NOTHING) {
            return texts.declared() == TextColumn.Declared.CATEGORY;
        }
        Map<String, Long> figures = counts(i -> !Double.isInfinite(numbers[i]));
        Map<String, Long> words = counts(i -> Double.isInfinite(numbers[i]) && !isGap(i));
        if (words.isEmpty()) {
            return figures.size() > 2 && areCodes(figures);
        }
        return words.size() >= figures.size() + (words.containsValue(1L) ? 1 : 0)
                || (areCodes(figures) && !words.containsValue(1L));
    }

    /** Each row's number. */
    public double[] numbers() {
        refuseGaps(i -> Numbers.isMissing(texts.get(i)));
        refuse(
                i -> Double.isNaN(numbers[i]),
                "a value that could have decimals or thousands",
                "write it with a decimal point, and no mark for thousands");
        refuse(
                i -> Double.isInfinite(numbers[i]),
                "something other than a number",
                "correct it, or for a category give every value a letter");
        refuseSentinels(false);
        return numbers.clone();
    }

    /** Each row's category. A spelling that one row alone has joins a level that differs from it only in case. */
    public List<String> categories(List<String> warnings) {
        Map<String, Long> counts = counts(i -> true);
        List<String> shared = counts.keySet().stream()
                .filter(level -> counts.getOrDefault(level, 0L) > 1)
                .toList();
        List<String> levels = categoriesAmong(shared);
        warn(
                warnings,
                i -> !levels.get(i).equals(texts.get(i)),
                "spell their value of %s as no other row does, and joined the like category");
        Set<String> common = Set.copyOf(shared);
        warn(
                warnings,
                i -> !common.contains(levels.get(i)),
                "are alone in their category of %s, which takes all that they have, so their scores are near zero");
        if (shared.stream().map(Covariate::folded).distinct().count() < shared.size()) {
            warnings.add("Some categories of " + Names.quoted(name)
                    + " differ only in case or spaces, and were kept apart: " + Names.listed(shared) + ".");
        }
        if (texts.declared() == TextColumn.Declared.NOTHING
                && texts.stream().allMatch(text -> text.matches("\\W*\\d.*"))) {
            warnings.add("The covariate '" + name + "' holds the codes of " + counts.size()
                    + " groups, and was taken for a category.");
        }
        return levels;
    }

    /** Each row's category, spelled as among these levels if just one of them is the same but for case, spaces or a decimal zero. */
    private List<String> categoriesAmong(List<String> levels) {
        refuseGaps(this::isGap);
        if (texts.declared() == TextColumn.Declared.NOTHING) {
            refuseSentinels(true);
        }
        Map<String, List<String>> alike = levels.stream().collect(Collectors.groupingBy(Covariate::folded));
        Map<String, String> spellings = new HashMap<>();
        for (String text : Set.copyOf(texts)) {
            List<String> found = alike.getOrDefault(folded(text), List.of());
            spellings.put(text, found.size() == 1 ? found.get(0) : text);
        }
        return texts.stream().map(text -> spellings.getOrDefault(text, text)).toList();
    }

    /** A warning if these numbers, which are fitted as a slope, might be the codes of batches. */
    public Optional<String> doubt() {
        Map<String, Long> counts = counts(i -> true);
        boolean mayBeCodes = counts.size() > 2
                && 2 * counts.size() <= texts.size()
                && (counts.size() <= FEW_LEVELS || areMostlyShared(counts))
                && Arrays.stream(numbers).allMatch(value -> value == Math.rint(value));
        return mayBeCodes && texts.declared() == TextColumn.Declared.NOTHING && !Vocabulary.namesCovariate(name)
                ? Optional.of(
                        "The covariate '" + name + "' has " + counts.size()
                                + " whole values, and was fitted as one slope. If they are categories, put a letter before each.")
                : Optional.empty();
    }

    private boolean areCodes(Map<String, Long> counts) {
        if (!counts.keySet().stream().allMatch(code -> code.matches("-?\\d{1,18}"))) {
            return false;
        }
        LongSummaryStatistics codes =
                counts.keySet().stream().mapToLong(Long::parseLong).summaryStatistics();
        boolean areSerial =
                codes.getMax() - codes.getMin() + 1 == counts.size() && (codes.getMin() == 0 || codes.getMin() == 1);
        boolean areFew = counts.size() <= FEW_LEVELS && !Vocabulary.namesCovariate(name);
        return (BATCH.matcher(name).matches() && areMostlyShared(counts))
                || (!counts.containsValue(1L) && (areSerial || areFew));
    }

    private boolean areMostlyShared(Map<String, Long> counts) {
        return Collections.frequency(counts.values(), 1L) <= Math.ceil(MOST_ALONE * texts.size());
    }

    private boolean isGap(int row) {
        String text = texts.get(row);
        return texts.declared() == TextColumn.Declared.CATEGORY
                ? text.isEmpty()
                : Numbers.isMissing(text) && !LEVEL_OR_GAP.matcher(text).matches();
    }

    private void refuseGaps(IntPredicate isGap) {
        List<String> lacking = Names.select(rows, Subset.where(rows.size(), isGap));
        if (!lacking.isEmpty()) {
            throw new InvalidInputException("these rows have no value of the covariate '" + name + "': "
                    + Names.listed(lacking) + "; give them one, or remove them");
        }
    }

    private void refuseSentinels(boolean areCodes) {
        DoublePredicate isSentinel = Amounts.sentinelsAmong(numbers, areCodes);
        refuse(
                i -> texts.declared() != TextColumn.Declared.NUMBER && isSentinel.test(numbers[i]),
                "a usual code for a gap",
                "give them a value, or remove them. If it is their true value, add a constant to the whole column");
    }

    private void refuse(IntPredicate isFaulty, String fault, String remedy) {
        Subset faulty = Subset.where(rows.size(), isFaulty);
        if (faulty.size() > 0) {
            throw new InvalidInputException("for the covariate '" + name + "', these rows have " + fault + ", such as "
                    + Names.quoted(texts.get(faulty.get(0))) + ": " + Names.listed(Names.select(rows, faulty)) + "; "
                    + remedy);
        }
    }

    private void warn(List<String> warnings, IntPredicate applies, String trait) {
        List<String> found = Names.select(rows, Subset.where(rows.size(), applies));
        if (!found.isEmpty()) {
            warnings.add("These rows " + trait.replace("%s", Names.quoted(name)) + ": " + Names.listed(found) + ".");
        }
    }

    private Map<String, Long> counts(IntPredicate among) {
        return IntStream.range(0, texts.size())
                .filter(among)
                .mapToObj(texts::get)
                .collect(Collectors.groupingBy(text -> text, TreeMap::new, Collectors.counting()));
    }

    private static String folded(String level) {
        return level.toLowerCase(Locale.ROOT).replaceAll("\\s+", " ").replaceFirst("^(\\d+)[.,]0$", "$1");
    }
}

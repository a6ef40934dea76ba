package org.oamp.io.spi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.common.Selection;
import org.oamp.data.Variant;
import org.oamp.numerics.linalg.Subset;

/** Chooses the variants of one file by their chromosomes, and gives the account of that. */
public final class Chromosomes {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})-(?:CHR)?(\\d{1,9})");
    private static final Pattern PREFIX = Pattern.compile("^(CHR)?(0+(?=\\d))?");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

    /** Birds have Z and W, and plants have a plastid. */
    private static final Set<String> NOT_AUTOSOMES = Set.of("X", "Y", "XY", "PAR1", "PAR2", "MT", "Z", "W", "PT");

    /** How PLINK 1 writes these for people. */
    private static final Map<String, String> PLINK_CODES = Map.of("23", "X", "24", "Y", "25", "XY", "26", "MT");

    private static final int LAST_PLINK_CODE = 26;
    private static final String NOT_ALL_AUTOSOMES =
            "Some variants are not on autosomes, and may make components of their own: ";

    private final List<String> wanted;
    private final Predicate<String> extracted;
    private final Map<String, Boolean> keptByName = new LinkedHashMap<>();
    private boolean plinkCodes = true;
    private long dropped;
    private long excluded;

    public Chromosomes(ReadOptions options) {
        wanted = options.chromosomes();
        Selection selection = options.selection();
        List<String> listed = selection.extract();
        // Those to exclude must be seen, or their names would seem to match nothing.
        extracted = listed == null
                ? any -> true
                : Stream.of(listed, selection.exclude())
                        .flatMap(lines -> Names.inLines(lines, true).stream())
                        .collect(Collectors.toSet())::contains;
    }

    /** A reader need not hold a variant that the selection will leave out. It holds one at least, since other files may have more. */
    public boolean isExtracted(String name) {
        return extracted.test(name);
    }

    /** Those that a reader must hold. */
    public Subset choose(List<Variant> variants, List<String> names) {
        Subset kept = choose(variants);
        int[] listed = kept.stream().filter(j -> isExtracted(names.get(j))).toArray();
        return new Subset(
                names.size(),
                listed.length > 0 ? listed : kept.stream().limit(1).toArray());
    }

    /** For a reader that meets the variants one by one, and need not parse the others. It must {@link #choose} among these. */
    public boolean mayKeep(String chromosome) {
        boolean kept = keptByName.computeIfAbsent(chromosome, this::isWanted);
        dropped += kept ? 0 : 1;
        return kept;
    }

    /**
     * The variants to keep. PLINK's 23 is X, unless the species has more chromosomes or the file names X. PLINK also leaves
     * out a variant with a negative position.
     */
    public Subset choose(List<Variant> variants) {
        variants.forEach(variant -> keptByName.putIfAbsent(variant.chromosome(), false));
        plinkCodes = keptByName.keySet().stream()
                .map(Chromosomes::plain)
                .noneMatch(name -> name.equals("X") || number(name) > LAST_PLINK_CODE);
        keptByName.replaceAll((name, earlier) -> isWanted(name));
        Subset kept = Subset.where(
                variants.size(),
                j -> variants.get(j).position() >= 0
                        && keptByName.getOrDefault(variants.get(j).chromosome(), false));
        excluded = variants.stream().filter(variant -> variant.position() < 0).count();
        dropped += variants.size() - kept.size() - excluded;
        requireSome();
        if (excluded > 0 && kept.size() == 0) {
            throw new InvalidInputException("every variant has a negative position, which marks it to be left out");
        }
        return kept;
    }

    private boolean isWanted(String chromosome) {
        return wanted.isEmpty() || wanted.stream().anyMatch(item -> matches(item, chromosome));
    }

    private void requireSome() {
        if (dropped > 0 && !keptByName.containsValue(true)) {
            throw new InvalidInputException("no variant is on " + Names.listed(wanted)
                    + "; the setting 'chromosomes' can be " + Names.listed(keptByName.keySet()));
        }
    }

    /** Says what was left out, or else what perhaps should have been, in place of what was said of any part of it. */
    public Reading account(Reading whole) {
        Reading reading = new Reading(
                        whole.dataset(),
                        whole.format(),
                        whole.details(),
                        whole.warnings().stream()
                                .filter(warning -> !warning.contains(NOT_ALL_AUTOSOMES))
                                .toList(),
                        whole.textColumns())
                .withWarningIf(
                        excluded > 0,
                        "Variants with a negative position were left out, as PLINK does: " + excluded + " of them.");
        if (wanted.isEmpty()) {
            List<String> others = keptByName.keySet().stream()
                    .filter(name -> NOT_AUTOSOMES.contains(meaning(name)))
                    .map(name ->
                            NUMBER.matcher(plain(name)).matches() ? name + " (PLINK's " + meaning(name) + ")" : name)
                    .toList();
            return reading.withWarningIf(
                    !others.isEmpty(),
                    NOT_ALL_AUTOSOMES + Names.listed(others)
                            + ". To leave them out, give the setting 'chromosomes', as 1-22 for people.");
        }
        List<String> absent = wanted.stream()
                .filter(item -> keptByName.keySet().stream().noneMatch(name -> matches(item, name)))
                .toList();
        return reading.with(String.format(Locale.ROOT, "%,d variants on other chromosomes left out", dropped))
                .withWarningIf(
                        !absent.isEmpty(),
                        "There is no variant for part of the setting 'chromosomes': " + Names.listed(absent) + ".");
    }

    private boolean matches(String item, String chromosome) {
        Matcher range = RANGE.matcher(plain(item));
        int number = number(plain(chromosome));
        return range.matches()
                ? number >= number(range.group(1)) && number <= number(range.group(2))
                : plain(item).equals(plain(chromosome)) || plain(item).equals(meaning(chromosome));
    }

    private String meaning(String chromosome) {
        String name = plain(chromosome);
        return plinkCodes ? PLINK_CODES.getOrDefault(name, name) : name;
    }

    /** Makes chr1, Chr01 and 1 the same, and chrM and MT. */
    public static String plain(String chromosome) {
        String name =
                PREFIX.matcher(chromosome.strip().toUpperCase(Locale.ROOT)).replaceFirst("");
        return name.equals("M") ? "MT" : name;
    }

    private static int number(String name) {
        return NUMBER.matcher(name).matches() ? Integer.parseInt(name) : -1;
    }
}

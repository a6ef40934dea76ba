package org.oamp.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.common.Absent;
import org.oamp.common.InvalidInputException;
import org.oamp.data.ScatteredValues;
import org.oamp.data.Variant;
import org.oamp.io.Decimals;
import org.oamp.io.spi.Chromosomes;
import org.oamp.io.spi.Names;
import org.oamp.numerics.linalg.Vectors;

/** Pairs a new file's variants with a fit's: by ID, else by position, and only where the alleles can be reconciled. */
final class VariantMatch {
    /** So many single-base variants seldom agree in their order by chance. */
    private static final int SHOW_ORDER = 20;

    /** The key of a variant that cannot be found in some way. */
    private static final String NO_KEY = "";

    private final Listing fitted;
    private final Listing offered;
    private final int[] places;
    private final Alleles[] alleles;
    private final BitSet taken = new BitSet();
    private final BitSet byId = new BitSet();
    private final BitSet byPosition = new BitSet();
    private final BitSet conflicting = new BitSet();
    private final BitSet ofUnknownStrand = new BitSet();
    private final int moved;
    private final boolean onOtherStrand;
    private final AlleleOrder order;

    /** The variants of one file, with their IDs. */
    record Listing(List<String> ids, List<Variant> variants) {}

    VariantMatch(Listing fitted, Listing offered) {
        this.fitted = fitted;
        this.offered = offered;
        places = new int[fitted.ids.size()];
        alleles = new Alleles[places.length];
        Arrays.fill(places, -1);
        Arrays.fill(alleles, Alleles.DIFFERENT);
        // Both together first, so that variants which share an ID find the one at their own position.
        byId.or(pair((id, variant) -> idsIn(id).map(one -> one + " " + locus(variant))));
        byId.or(pair((id, variant) -> idsIn(id)));
        moved = count(j -> differ(locus(fitted.variants.get(j)), locus(offered.variants.get(places[j]))));
        if (!isAnotherBuild()) {
            byPosition.or(pair((id, variant) -> Stream.of(locus(variant))));
        }
        if (fitted.equals(offered)) {
            // The very same list, of which some have neither an ID nor a position.
            IntStream.range(0, places.length)
                    .filter(j -> places[j] < 0 && !taken.get(j))
                    .forEach(j -> take(j, j, Alleles.SAME));
        }
        onOtherStrand = settleAmbiguous();
        order = AlleleOrder.of(count(this::showsStrand), count(j -> showsStrand(j) && alleles[j].isSwapped()));
        settleIndels();
    }

    /** PLINK and VCF write a dot for a variant that has no ID. */
    static boolean isId(String name) {
        return !name.isEmpty() && !name.equals(".");
    }

    ColumnMatch result(Absent absent) {
        BitSet reference = absent == Absent.REFERENCE ? unlisted() : new BitSet();
        BitSet swapped = new BitSet();
        paired(j -> alleles[j].isSwapped()).forEach(swapped::set);
        List<String> conflicts = idsOf(conflicting.stream().filter(j -> places[j] < 0 && !ofUnknownStrand.get(j)));
        int used = count(j -> true);
        int unchecked = count(j -> alleles[j] == Alleles.UNKNOWN);
        Map<String, Integer> counts = new LinkedHashMap<>();
        counts.put("by_id", count(byId::get));
        counts.put("by_position", count(byPosition::get));
        counts.put("swapped", swapped.cardinality());
        counts.put("other_strand", count(j -> alleles[j].isOnOtherStrand()));
        counts.put("ambiguous_used", count(this::isAmbiguous));
        counts.put("ambiguous_set_aside", ofUnknownStrand.cardinality());
        counts.put("alleles_differ", conflicts.size());
        counts.put("alleles_unknown", unchecked);
        counts.put("absent", places.length - used - conflicts.size() - ofUnknownStrand.cardinality());
        counts.put("ignored", offered.ids.size() - used);
        counts.put("absent_as_reference", reference.cardinality());
        String account = account(swapped.cardinality(), reference.cardinality());
        if (order == AlleleOrder.OPPOSITE) {
            swapped.or(reference);
        }
        return new ColumnMatch(
                places, swapped, reference, counts, account, warnings(conflicts, unchecked), ScatteredValues.NONE);
    }

    private String account(int swapped, int reference) {
        String used = Decimals.format("Used %,d of the fit's %,d variants", count(j -> true), places.length);
        String ways =
                Decimals.format(": %,d matched by ID and %,d by position", count(byId::get), count(byPosition::get));
        String turned = Decimals.format(
                ", with alleles swapped in %,d and on the other strand in %,d.",
                swapped, count(j -> alleles[j].isOnOtherStrand()));
        String absent =
                reference == 0 ? "" : Decimals.format(" Another %,d are absent, and were taken as 0/0.", reference);
        int ambiguous = count(this::isAmbiguous);
        String strand = onOtherStrand ? "the other" : "the fit's";
        String assumed = Decimals.format(
                " The %,d A/T and C/G variants were taken to be on %s strand, like the rest.", ambiguous, strand);
        return used + ways + turned + absent + (ambiguous == 0 ? "" : assumed);
    }

    private List<String> warnings(List<String> conflicts, int unchecked) {
        List<String> warnings = new ArrayList<>();
        if (!conflicts.isEmpty()) {
            warnings.add("Variants whose alleles are not the fit's on either strand were set aside: " + conflicts.size()
                    + " of them (" + Names.firstFew(conflicts) + ").");
        }
        if (!ofUnknownStrand.isEmpty()) {
            warnings.add("The file mixes strands, so its A/T and C/G variants cannot be oriented, and were set aside: "
                    + ofUnknownStrand.cardinality() + " of them.");
        }
        int doubtful = order == AlleleOrder.MIXED ? count(j -> isIndel(j) && alleles[j].isSwapped()) : 0;
        if (doubtful > 0) {
            warnings.add(
                    "The files order their alleles differently, so an insertion cannot be told from a deletion of the"
                            + " same bases. Such variants were taken to be swapped: " + doubtful + " of them.");
        }
        if (unchecked > 0) {
            warnings.add("Variants for which a file names no alleles were taken to count the same one: " + unchecked
                    + " of them.");
        }
        if (moved > 0) {
            String builds = " The files seem to use different builds, so none was matched by position.";
            warnings.add("Variants that were matched by ID have another position than in the fit: " + moved
                    + " of them." + (isAnotherBuild() ? builds : ""));
        }
        return warnings;
    }

    /** Gives each variant that is still unpaired the best free one with the same key, and returns those that got one. */
    private BitSet pair(BiFunction<String, Variant, Stream<String>> keys) {
        BitSet paired = new BitSet();
        Map<String, List<Integer>> free = new HashMap<>();
        for (int other = taken.nextClearBit(0); other < offered.ids.size(); other = taken.nextClearBit(other + 1)) {
            int place = other;
            keys.apply(offered.ids.get(other), offered.variants.get(other))
                    .forEach(key -> free.computeIfAbsent(key, none -> new ArrayList<>(1))
                            .add(place));
        }
        free.remove(NO_KEY);
        Function<String, Stream<Integer>> withKey = key -> free.getOrDefault(key, List.of()).stream();
        List<List<Integer>> candidates = Vectors.each(
                free.isEmpty() ? 0 : places.length,
                j -> keys.apply(fitted.ids.get(j), fitted.variants.get(j))
                        .flatMap(withKey)
                        .toList());
        // Exact pairs go first, since one position can hold both A/AT and AT/A.
        for (Alleles wanted : Alleles.values()) {
            for (int j = 0; j < candidates.size(); j++) {
                for (int other : places[j] < 0 ? candidates.get(j) : List.<Integer>of()) {
                    if (taken.get(other) || Alleles.of(fitted.variants.get(j), offered.variants.get(other)) != wanted) {
                        continue;
                    }
                    if (wanted == Alleles.DIFFERENT) {
                        conflicting.set(j);
                    } else {
                        take(j, other, wanted);
                        paired.set(j);
                    }
                    break;
                }
            }
        }
        return paired;
    }

    private void take(int own, int other, Alleles relation) {
        places[own] = other;
        alleles[own] = relation;
        taken.set(other);
    }

    /**
     * A/T and C/G variants follow the strand of the others, or are set aside if those disagree. Frequencies could hint at
     * the strand, but they differ between populations, and that difference is what is being measured.
     *
     * @return whether the whole file is on the other strand
     */
    private boolean settleAmbiguous() {
        IntPredicate telling = this::showsStrand;
        int all = count(telling);
        int flipped = count(telling.and(j -> alleles[j].isOnOtherStrand()));
        if (flipped <= AlleleOrder.STRAYS * all) {
            return false;
        }
        boolean whole = all - flipped <= AlleleOrder.STRAYS * all;
        for (int j : paired(this::isAmbiguous).toArray()) {
            if (whole) {
                alleles[j] = alleles[j].acrossStrands();
            } else {
                places[j] = -1;
                ofUnknownStrand.set(j);
            }
        }
        return whole;
    }

    private void settleIndels() {
        for (int j : paired(this::isIndel).toArray()) {
            alleles[j] = order.settle(alleles[j], fitted.variants.get(j), offered.variants.get(places[j]));
            if (alleles[j] == Alleles.DIFFERENT) {
                places[j] = -1;
                conflicting.set(j);
            }
        }
    }

    /** The fit's variants that the file does not list, on the chromosomes that it has. */
    private BitSet unlisted() {
        if (order == AlleleOrder.MIXED || count(this::showsStrand) < SHOW_ORDER) {
            throw new InvalidInputException("absent variants cannot be taken as the reference allele, since the "
                    + count(j -> true)
                    + " shared variants do not show which of the fit's alleles that is; check that both"
                    + " files are of one build, and fit a panel that keeps REF and ALT in their order");
        }
        Set<String> chromosomes =
                offered.variants.stream().map(VariantMatch::chromosome).collect(Collectors.toSet());
        BitSet unlisted = new BitSet();
        IntStream.range(0, places.length)
                .filter(j -> places[j] < 0 && !conflicting.get(j) && !ofUnknownStrand.get(j))
                .filter(j -> chromosomes.contains(chromosome(fitted.variants.get(j))))
                .forEach(unlisted::set);
        return unlisted;
    }

    private boolean isIndel(int j) {
        return AlleleOrder.isIndel(fitted.variants.get(j)) || AlleleOrder.isIndel(offered.variants.get(places[j]));
    }

    private boolean showsStrand(int j) {
        return Alleles.showsStrand(fitted.variants.get(j)) && alleles[j] != Alleles.UNKNOWN;
    }

    private boolean isAmbiguous(int j) {
        return Alleles.isAmbiguous(fitted.variants.get(j));
    }

    private boolean isAnotherBuild() {
        return 2 * moved > byId.cardinality();
    }

    private IntStream paired(IntPredicate also) {
        return IntStream.range(0, places.length).filter(j -> places[j] >= 0 && also.test(j));
    }

    private int count(IntPredicate also) {
        return (int) paired(also).count();
    }

    private List<String> idsOf(IntStream own) {
        return own.mapToObj(j -> isId(fitted.ids.get(j)) ? fitted.ids.get(j) : locus(fitted.variants.get(j)))
                .toList();
    }

    private static boolean differ(String locus, String other) {
        return !locus.equals(NO_KEY) && !other.equals(NO_KEY) && !locus.equals(other);
    }

    /** A VCF lists several with semicolons. */
    private static Stream<String> idsIn(String name) {
        return Arrays.stream(name.split(";", -1)).filter(VariantMatch::isId);
    }

    private static String locus(Variant variant) {
        String chromosome = chromosome(variant);
        return variant.position() == 0 || chromosome.equals("0") ? NO_KEY : chromosome + ":" + variant.position();
    }

    /** In one spelling: Chr01 is 1, and PLINK's 23 to 26 are X, Y, X's shared ends and MT. */
    private static String chromosome(Variant variant) {
        String name = Chromosomes.plain(variant.chromosome());
        return switch (name) {
            case "23", "25", "XY", "PAR1", "PAR2" -> "X";
            case "24" -> "Y";
            case "26" -> "MT";
            default -> name;
        };
    }
}

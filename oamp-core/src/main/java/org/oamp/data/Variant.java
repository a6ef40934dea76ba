package org.oamp.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a column of genotypes counts, as its file spells it.
 *
 * @param position in base pairs from 1, or zero if the file does not say; negative only while a file is being read
 * @param counted the allele of which an entry holds 0, 1 or 2 copies; {@code 0} or {@code .} if the file does not say
 * @param other the allele of the remaining copies, with the same marks for an unknown one
 */
public record Variant(String chromosome, long position, String counted, String other) implements Serializable {
    /** Whether this stands in a gVCF's ALT for any allele that is not listed. */
    public static boolean isPlaceholder(String allele) {
        return allele.equals("<NON_REF>") || allele.equals("<*>");
    }

    /** The alleles that are counted together, in alphabetical order and without a placeholder. */
    public List<String> countedAlleles() {
        return Arrays.stream(counted.split(",", -1))
                .filter(allele -> !isPlaceholder(allele))
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .toList();
    }

    /** One of which a file gives only the chromosome. */
    public static Variant on(String chromosome) {
        return new Variant(chromosome, 0, "0", "0");
    }

    /** The variants' numbers in the order of their positions, for each chromosome. Those with none keep the file's order. */
    public static List<int[]> byChromosome(List<Variant> variants) {
        Map<String, List<Integer>> groups = IntStream.range(0, variants.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        j -> variants.get(j).chromosome, LinkedHashMap::new, Collectors.toList()));
        return groups.values().stream()
                .map(group -> group.stream()
                        .sorted(Comparator.comparingLong(j -> variants.get(j).position))
                        .mapToInt(j -> j)
                        .toArray())
                .toList();
    }
}

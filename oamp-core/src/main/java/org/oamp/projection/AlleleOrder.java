package org.oamp.projection;

import java.util.List;
import org.oamp.data.Variant;

/**
 * Whether two files put the same allele first, as the single-base variants that they share show. If nearly all agree, both
 * follow the reference genome. No format is trusted to say so, since PLINK also writes a VCF whose REF is just the commoner allele.
 */
enum AlleleOrder {
    ALIKE,
    OPPOSITE,
    MIXED;

    /** So large a share of the variants may disagree with their file: alleles change places between builds, and a third can pass for another strand. */
    static final double STRAYS = 0.01;

    static AlleleOrder of(int variants, int swapped) {
        return swapped <= STRAYS * variants ? ALIKE : variants - swapped <= STRAYS * variants ? OPPOSITE : MIXED;
    }

    /** Whether one allele is the start of the other. The same two letters are then an insertion or a deletion, by which is REF. */
    static boolean isIndel(Variant variant) {
        String one = Alleles.plain(variant).counted();
        String other = variant.other();
        return one.length() != other.length()
                && one.indexOf(',') < 0
                && one.regionMatches(true, 0, other, 0, Math.min(one.length(), other.length()));
    }

    /** What is left of a match by letters alone, where one of the two variants is an insertion or a deletion. */
    Alleles settle(Alleles byLetters, Variant fitted, Variant offered) {
        if (byLetters == Alleles.UNKNOWN) {
            return byLetters;
        }
        Variant one = Alleles.plain(fitted), other = Alleles.plain(offered);
        List<String> letters = List.of(one.counted(), one.other(), other.counted(), other.other());
        if (this == MIXED) {
            return letters.stream().anyMatch(Alleles::isUnknown) ? Alleles.DIFFERENT : byLetters;
        }
        // An ALT of "." means that there is no variant, and REF is then just the site's first base.
        Alleles expected = this == ALIKE ? Alleles.SAME : Alleles.SWAPPED;
        return byLetters == expected || (letters.contains(".") && !byLetters.isOnOtherStrand())
                ? expected
                : Alleles.DIFFERENT;
    }
}

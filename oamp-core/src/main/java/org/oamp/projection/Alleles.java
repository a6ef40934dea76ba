package org.oamp.projection;

import java.util.Locale;
import org.oamp.data.Variant;

/** How a new file's alleles stand to the fit's at one variant, from the best fit down. */
enum Alleles {
    SAME,
    SWAPPED,
    OTHER_STRAND,
    OTHER_STRAND_SWAPPED,
    /** One of the two files names neither allele. */
    UNKNOWN,
    DIFFERENT;

    /** With its ALT alleles in one order. A site that lists only a placeholder has none. */
    static Variant plain(Variant variant) {
        if (variant.counted().length() == 1) {
            return variant;
        }
        String counted = String.join(",", variant.countedAlleles());
        return new Variant(
                variant.chromosome(), variant.position(), counted.isEmpty() ? "." : counted, variant.other());
    }

    static Alleles of(Variant inFit, Variant inFile) {
        Variant fitted = plain(inFit), offered = plain(inFile);
        if (isUnknown(fitted) || isUnknown(offered)) {
            return UNKNOWN;
        }
        String counted = offered.counted(), other = offered.other();
        if (agree(fitted, counted, other)) {
            return SAME;
        }
        if (agree(fitted, other, counted)) {
            return SWAPPED;
        }
        if (agree(fitted, complement(counted), complement(other))) {
            return OTHER_STRAND;
        }
        return agree(fitted, complement(other), complement(counted)) ? OTHER_STRAND_SWAPPED : DIFFERENT;
    }

    /** Whether it is A/T or C/G, where the other strand looks like a swap. */
    static boolean isAmbiguous(Variant variant) {
        String counted = plain(variant).counted();
        return !isUnknown(counted) && complement(counted).equalsIgnoreCase(variant.other());
    }

    /** Whether it has two single bases that would show a change of strand. */
    static boolean showsStrand(Variant variant) {
        return isBase(plain(variant).counted()) && isBase(variant.other()) && !isAmbiguous(variant);
    }

    boolean isSwapped() {
        return this == SWAPPED || this == OTHER_STRAND_SWAPPED;
    }

    boolean isOnOtherStrand() {
        return this == OTHER_STRAND || this == OTHER_STRAND_SWAPPED;
    }

    /** What the same letters mean at an ambiguous variant, if the file is known to be on the other strand. */
    Alleles acrossStrands() {
        return switch (this) {
            case SAME -> OTHER_STRAND_SWAPPED;
            case SWAPPED -> OTHER_STRAND;
            default -> this;
        };
    }

    /** PLINK writes 0 for an allele that nobody in the file has, so that agrees with any. */
    private static boolean agree(Variant fitted, String counted, String other) {
        return agree(fitted.counted(), counted) && agree(fitted.other(), other);
    }

    private static boolean agree(String one, String other) {
        return isUnknown(one) || isUnknown(other) || one.equalsIgnoreCase(other);
    }

    private static boolean isUnknown(Variant variant) {
        return isUnknown(variant.counted()) && isUnknown(variant.other());
    }

    static boolean isUnknown(String allele) {
        return allele.equals("0") || allele.equals(".");
    }

    private static boolean isBase(String allele) {
        return !complement(allele).isEmpty() && !isUnknown(allele);
    }

    /** Empty, and so like no allele, for an insertion or a deletion: the other strand spells those from another base. */
    private static String complement(String allele) {
        return switch (allele.toUpperCase(Locale.ROOT)) {
            case "A" -> "T";
            case "T" -> "A";
            case "C" -> "G";
            case "G" -> "C";
            case "0", "." -> allele;
            default -> "";
        };
    }
}

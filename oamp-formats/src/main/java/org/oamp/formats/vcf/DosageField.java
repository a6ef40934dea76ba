package org.oamp.formats.vcf;

import org.oamp.formats.ploidy.GenotypeOrder;

/** The fields of a VCF that give a dosage, from the most direct. Each turns a person's values into copies of the ALT alleles in every two. */
enum DosageField {
    /** One value for each ALT allele, or else as another of these that has as many. */
    DS,
    /** The same, after one for REF, as the header's Number=R declares. */
    DS_WITH_REF,
    /** Each haplotype's. */
    HDS,
    /** The probability of each genotype. */
    GP;

    /** Values are rounded, so they may add up to a little more than they can. */
    static final double ROUNDING = 0.02;

    /** Phred-scaled probabilities add up to 6 or more, and plain ones to about 1. */
    private static final double LEAST_PHRED_SUM = 2;

    String key() {
        return this == DS_WITH_REF ? DS.name() : name();
    }

    /** NaN if the values say nothing, and infinite if there are not as many as there must be. A dot is NaN among them. */
    double copies(double[] values, int count, int alternatives, int ploidy) {
        double sum = 0;
        double largest = 0;
        int known = 0;
        for (int k = 0; k < count; k++) {
            if (!Double.isNaN(values[k])) {
                sum += values[k];
                largest = Math.max(largest, values[k]);
                known++;
            }
        }
        if (known == 0) {
            return Double.NaN;
        }
        boolean byGenotype = count > 2 && count == genotypes(alternatives, ploidy);
        return switch (this == DS && byGenotype ? GP : this) {
            // Sites that were imputed apart and then joined may add up to more than two.
            case DS ->
                (count > 1 && count == alternatives && largest <= ploidy + ROUNDING ? Math.min(ploidy, sum) : sum)
                        * 2
                        / ploidy;
            case DS_WITH_REF -> 2 - 2 * values[0] / sum;
            case HDS -> 2 * sum * Math.max(1, alternatives) / known;
            case GP -> known < count ? Double.NaN : ofProbabilities(values, count, alternatives, ploidy, sum, largest);
        };
    }

    /** Before version 4.3 the specification had them phred-scaled. */
    private static double ofProbabilities(
            double[] values, int count, int alternatives, int ploidy, double sum, double largest) {
        boolean haploid = count == alternatives + 1;
        if (!haploid && count != genotypes(alternatives, ploidy)) {
            return Double.POSITIVE_INFINITY;
        }
        double total = 0;
        double references = 0;
        boolean even = count > 1;
        int[] genotype = new int[haploid ? 1 : ploidy];
        for (int k = 0, copies = genotype.length; k < count; k++, copies = GenotypeOrder.next(genotype)) {
            double chance = sum > LEAST_PHRED_SUM ? Math.pow(10, -values[k] / 10) : values[k];
            total += chance;
            even &= values[k] == largest;
            references += copies * chance;
        }
        // Equal values are how a genotype of which nothing is known is written.
        return even ? Double.NaN : 2 - 2 * references / genotype.length / total;
    }

    private static double genotypes(int alternatives, int ploidy) {
        double count = 1;
        for (int copy = 1; copy <= ploidy; copy++) {
            count = count * (alternatives + copy) / copy;
        }
        return count;
    }
}

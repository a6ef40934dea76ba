package org.oamp.formats.ploidy;

import java.util.Arrays;

/** The order in which VCF and BGEN give the probabilities of unphased genotypes: 0/0, 0/1, 1/1, 0/2, 1/2, 2/2 and so on. */
public final class GenotypeOrder {
    private GenotypeOrder() {}

    /** Changes a genotype, whose alleles are in order, into the next one, and returns its copies of allele 0. */
    public static int next(int[] genotype) {
        int raised = 0;
        while (raised + 1 < genotype.length && genotype[raised] == genotype[raised + 1]) {
            raised++;
        }
        genotype[raised]++;
        Arrays.fill(genotype, 0, raised, 0);
        return raised;
    }
}

package org.oamp.common;

/** What it means that a file of genotypes has no call, or does not list a variant at all. */
public enum Absent {
    /** Nothing is known of the genotype. */
    MISSING,
    /** The person has two copies of the reference allele, as in a VCF that lists only the sites with an ALT allele. */
    REFERENCE
}

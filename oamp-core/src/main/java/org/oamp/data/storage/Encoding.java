package org.oamp.data.storage;

/** The ways in which entries are stored. */
public enum Encoding {
    DOUBLES(Double.BYTES),
    FLOATS(Float.BYTES),
    /** Only the entries that are not zero, each with its position. Counts take a third of this room. */
    SPARSE(Integer.BYTES + Double.BYTES),
    /** Allele counts of 0, 1 or 2, at two bits each. */
    CALLS(0.25),
    /** Expected allele counts from 0 to 2, at a byte each. */
    DOSAGES(1);

    private final double bytesPerEntry;

    Encoding(double bytesPerEntry) {
        this.bytesPerEntry = bytesPerEntry;
    }

    public static Encoding dense(boolean singlePrecision) {
        return singlePrecision ? FLOATS : DOUBLES;
    }

    public double bytesPerEntry() {
        return bytesPerEntry;
    }

    /** Whether products are taken in float. */
    public boolean singlePrecision() {
        return this != DOUBLES;
    }

    /** The nearest encoding that can hold any real number. */
    public Encoding forReals() {
        return countsAlleles() ? FLOATS : this;
    }

    /** Whether every entry lies between 0 and 2. */
    public boolean countsAlleles() {
        return this == CALLS || this == DOSAGES;
    }
}

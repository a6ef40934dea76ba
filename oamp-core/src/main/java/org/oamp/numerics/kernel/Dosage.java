package org.oamp.numerics.kernel;

/** An expected allele count in a byte, with 127 steps for each copy. */
public final class Dosage {
    /**
     * The unit of a .pgen. Rounding to it first gives a VCF the codes of the .pgen that is made from it. Its multiples are
     * exact as floats, and so is 2 - x. So a person is known again in either format, and with the alleles swapped.
     */
    static final float GRAIN = 0x1p-14f;

    private static final int STEPS = 127;

    /** Codes become grains in fixed point, with so many bits after it. */
    static final int POINT = 16;

    static final int HALF = 1 << (POINT - 1);
    static final int GRAINS_PER_STEP = (int) Math.rint((1 << POINT) / (double) GRAIN / STEPS);

    private Dosage() {}

    /** The nearest code to a dosage from 0 to 2. The last code is never used. */
    public static byte code(double copies) {
        return (byte) (int) Math.rint(Math.rint(copies / GRAIN) * GRAIN * STEPS);
    }

    public static float copies(byte code) {
        return (((code & 0xff) * GRAINS_PER_STEP + HALF) >>> POINT) * GRAIN;
    }
}

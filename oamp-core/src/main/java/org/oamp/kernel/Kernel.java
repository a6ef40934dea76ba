package org.oamp.kernel;

/**
 * The innermost loops of every product: a panel of four lines against a pair of vectors, all of one length.
 *
 * <p>That tile keeps eight sums in registers and loads six values for them, which fits every vector unit in use. Its eight
 * numbers lie at {@code at}: four for {@code x}, then four for {@code y}. The order of each sum is fixed, so results repeat
 * bit for bit.
 */
public interface Kernel {
    int PANEL_LINES = 4;

    /** The fastest kernel that this JVM can run. */
    static Kernel best() {
        return KernelLoader.BEST;
    }

    /** {@code vector} or {@code scalar}. */
    String name();

    /** Writes the dot product of each line with each vector. */
    void dots(double[][] panel, double[] x, double[] y, double[] dots, int at);

    /** The same in float. The error does not grow with the length, because partial sums are carried in double. */
    void dots(float[][] panel, float[] x, float[] y, double[] dots, int at);

    /** Spreads PLINK's two-bit codes, four to a byte from the low bits up, into allele counts. A missing call becomes 2. */
    void unpack(byte[] codes, float[] calls);

    /** Adds the weighted lines to each vector. */
    void accumulate(double[][] panel, double[] weights, int at, double[] x, double[] y);

    /** The same in float. The caller moves the sums into doubles before they grow long. */
    void accumulate(float[][] panel, double[] weights, int at, float[] x, float[] y);
}

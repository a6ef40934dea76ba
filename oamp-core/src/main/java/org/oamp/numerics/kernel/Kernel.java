package org.oamp.numerics.kernel;

/**
 * The innermost loops over a matrix. The order of each sum is fixed, so results repeat bit for bit.
 *
 * <p>A product of matrices keeps ten or twelve sums in registers, and the dots of a panel of four lines with a pair of vectors keep eight.
 * Both fit every vector unit in use. Dots lie four to a vector, one for each line.
 */
public interface Kernel {
    int PANEL_LINES = 4;

    /** Two bits each, from the low ones up. */
    int CALLS_PER_WORD = 32;

    /** So many vectors, a cache line of floats, are multiplied with calls at once. */
    int CALL_VECTORS = 16;

    /**
     * So many floats after an array's header lies a register's boundary, under the launcher's alignment of objects. Arrays that are
     * read again and again start there, since a register that straddles two cache lines costs two loads.
     */
    int LEAD = 4;

    /** The count that marks a missing call. */
    int GAP = 3;

    /** A word of PLINK's codes as allele counts and gaps. */
    static long counts(long codes) {
        return (~codes & 0xaaaaaaaaaaaaaaaaL) | ((codes ^ (codes >>> 1)) & 0x5555555555555555L);
    }

    /** The low bit of each missing call in a word of PLINK's codes. */
    static long gaps(long codes) {
        return codes & ~(codes >>> 1) & 0x5555555555555555L;
    }

    /** The fastest kernel that this JVM can run. */
    static Kernel best() {
        return KernelLoader.BEST;
    }

    /** {@code vector} or {@code scalar}. */
    String name();

    /** Adds the dot product of each line with each vector, over the positions from {@code from} up to {@code to}. */
    void addDots(double[][] panel, double[] x, double[] y, int from, int to, double[] dots, int at);

    /** Writes the columns from {@code from} up to {@code to} of a product. Each matrix is an array of rows. */
    void multiply(double[][] left, double[][] right, double[][] product, int from, int to);

    /**
     * Dots in float, with an even number of inputs that start at the {@link #LEAD}, and with lines that follow one another from {@code start}. The error does
     * not grow with the length, because partial sums are carried in double.
     */
    void dots(float[] entries, int start, float[][] inputs, double[] dots);

    /** Weighted sums in float, laid out in the same way. The caller moves them into doubles before they grow long. */
    void accumulate(float[] entries, int start, double[] weights, float[][] sums);

    /** Adds a product to a matrix, and perhaps anything to its padding. */
    void addProduct(FloatMatrix left, FloatMatrix right, FloatMatrix sums);

    /**
     * Spreads words of PLINK's two-bit codes, from the word {@code first} on, into allele counts at the start of an array.
     */
    void unpack(byte[] codes, int first, int words, double filling, double[] calls);

    /** Spreads a line of {@link Dosage}s into allele counts from {@code start} on. */
    void unpackDosages(byte[] codes, float[] copies, int start);

    /**
     * Adds each word's dot products with {@link #CALL_VECTORS} vectors to its sums. The vectors lie interleaved from
     * {@code from} on, and so do the sums.
     */
    void addCalls(CallWords calls, float[] factors, int from, float[] sums);

    /**
     * The width of the next group, when so many vectors are left. It may have room to spare, or hold only some of them. Each position's
     * entries lie next to one another, after the {@link #LEAD}.
     */
    int groupWidth(int vectors);

    /** Writes the dot product of a sparse line with each vector of a group. */
    void gather(SparseVector line, float[] group, float[] dots);

    /** Adds a sparse line to each vector of a group, with a weight for each. */
    void scatter(SparseVector line, float[] weights, float[] group);

    /** The largest absolute value of the entries from {@code start} on, or NaN if one of them is. */
    float largest(float[] entries, int start, int length);

    /** Adds a line's terms to the totals of their positions, and returns its own total. */
    double tally(double[] line, double offset, double weight, Terms terms, double[] totals);
}

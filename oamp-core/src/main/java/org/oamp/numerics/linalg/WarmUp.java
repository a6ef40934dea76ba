package org.oamp.numerics.linalg;

import static org.oamp.numerics.kernel.Kernel.PANEL_LINES;

import java.util.concurrent.atomic.AtomicBoolean;
import org.oamp.numerics.kernel.CallWords;
import org.oamp.numerics.kernel.FloatMatrix;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.kernel.SparseVector;
import org.oamp.numerics.kernel.Terms;

/**
 * Gets the linear algebra ready while other work is going on. Until it is compiled, the Vector API is a hundred times slower,
 * so the calls that trigger the compiler are best made on a few dozen numbers and not on the matrix.
 */
public final class WarmUp {
    /** What every solve needs. */
    public static final WarmUp DOUBLES = new WarmUp(WarmUp::doubles);

    /** What a matrix in single precision also needs. */
    public static final WarmUp FLOATS = new WarmUp(WarmUp::floats);

    /** What a sparse matrix also needs. */
    public static final WarmUp SPARSE = new WarmUp(WarmUp::sparse);

    /** What packed calls need. */
    public static final WarmUp GENOTYPES = new WarmUp(WarmUp::genotypes);

    private static final int CALLS = 6_000;
    private static final int LENGTH = 35;

    /** Enough for a tile of each width. */
    private static final int VECTORS = 6;

    private final Runnable calls;
    private final AtomicBoolean started = new AtomicBoolean();

    private WarmUp(Runnable calls) {
        this.calls = calls;
    }

    /** Returns at once. Only the first call does anything. */
    public void start() {
        if (!started.getAndSet(true)) {
            Thread thread = new Thread(calls, "oamp-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void doubles() {
        double[] tile = new double[2 * PANEL_LINES];
        double[][] panel = new double[PANEL_LINES][LENGTH];
        Terms terms = new Terms(1, 2, panel[2], panel[3]);
        for (int call = 0; call < CALLS; call++) {
            Kernel.best().tally(panel[0], 0, 1, terms, panel[1]);
            Kernel.best().addDots(panel, panel[0], panel[1], 0, LENGTH, tile, 0);
            Kernel.best().multiply(panel, panel, panel, 0, LENGTH);
        }
        // Loading ojAlgo takes a tenth of a second.
        SymmetricEigen.of(LENGTH, (i, j) -> 1.0 / (1 + i + j));
    }

    private static void sparse() {
        SparseVector line = new SparseVector(new int[VECTORS], new double[VECTORS], VECTORS, 0);
        for (int registers : new int[] {2, 4, 7, 1}) {
            float[] lanes = new float[registers * Kernel.best().groupWidth(1)];
            float[] group = new float[Kernel.LEAD + lanes.length];
            for (int call = 0; call < CALLS; call++) {
                Kernel.best().gather(line, group, lanes);
                Kernel.best().scatter(line, lanes, group);
            }
        }
    }

    private static void genotypes() {
        float[] group = new float[Kernel.CALL_VECTORS * Kernel.CALLS_PER_WORD];
        CallWords words = new CallWords(new long[] {0, 1, 5}, 3, group, 0, true);
        byte[] codes = new byte[VECTORS * Long.BYTES];
        double[] calls = new double[VECTORS * Kernel.CALLS_PER_WORD];
        for (int call = 0; call < CALLS; call++) {
            Kernel.best().unpack(codes, 0, VECTORS, 1, calls);
        }
        // Each of these fills whole tables.
        for (int call = 0; call < CALLS / 100; call++) {
            Kernel.best().addCalls(words, group, 0, group);
        }
    }

    private static void floats() {
        double[] tile = new double[VECTORS * PANEL_LINES];
        float[] panel = new float[PANEL_LINES * LENGTH];
        float[][] vectors = new float[VECTORS][Kernel.LEAD + LENGTH];

        FloatMatrix square = FloatMatrix.zero(VECTORS, VECTORS);
        for (int call = 0; call < CALLS; call++) {
            Kernel.best().largest(panel, 0, LENGTH);
            Kernel.best().dots(panel, 0, vectors, tile);
            Kernel.best().accumulate(panel, 0, tile, vectors);
            Kernel.best().addProduct(square, square, square);
        }
    }
}

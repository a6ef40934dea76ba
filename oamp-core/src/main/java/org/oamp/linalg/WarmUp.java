package org.oamp.linalg;

import static org.oamp.kernel.Kernel.PANEL_LINES;

import java.util.concurrent.atomic.AtomicBoolean;
import org.oamp.kernel.Kernel;

/**
 * Gets the linear algebra ready while a file is still being read. Until it is compiled, the Vector API is a hundred times slower, so the
 * calls that trigger the compiler are best made on a few dozen numbers and not on the matrix.
 */
public final class WarmUp {
    private static final int CALLS = 6_000;
    private static final int LENGTH = 51;
    private static final int VECTORS = 6;
    private static final AtomicBoolean STARTED = new AtomicBoolean();

    private WarmUp() {}

    /** Returns at once. Only the first call does anything. */
    public static void start(boolean singlePrecision) {
        if (!STARTED.getAndSet(true)) {
            Thread thread = new Thread(() -> run(singlePrecision), "oamp-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void run(boolean singlePrecision) {
        Kernel kernel = Kernel.best();
        double[] tile = new double[VECTORS * PANEL_LINES];
        float[] cells = new float[PANEL_LINES * LENGTH];
        float[][] floats = new float[VECTORS][LENGTH];
        double[][] doubles = new double[PANEL_LINES][LENGTH];
        for (int call = 0; singlePrecision && call < CALLS; call++) {
            kernel.dots(cells, 0, floats, tile);
            kernel.accumulate(cells, 0, tile, floats);
        }
        for (int call = 0; call < CALLS; call++) {
            kernel.dots(doubles, doubles[0], doubles[1], tile, 0);
            kernel.accumulate(doubles, tile, 0, doubles[0], doubles[1]);
        }
        // Loading ojAlgo takes a tenth of a second.
        SymmetricEigen.of(LENGTH, (i, j) -> 1.0 / (1 + i + j));
    }
}

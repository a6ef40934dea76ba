package org.oamp.spectrum;

import org.oamp.common.Engine;
import org.oamp.matrix.Operator;

/** Chooses and starts an engine. */
public final class Engines {
    /** A typical Krylov solve multiplies this many vectors by Y Y', and the dense engine one for each row. */
    private static final double KRYLOV_PRODUCTS = 500;

    /** The order of one decomposition that costs as much as all of a Krylov solve's projected ones. */
    private static final double KRYLOV_ORDER = 400;

    /** An eigendecomposition takes as long as this many multiply-adds in the kernel, over the order cubed. */
    private static final double DECOMPOSITION_COST = 10;

    private Engines() {}

    /** The engine that was asked for, or for {@code AUTO} the one that should cost less. */
    public static Engine resolve(Engine asked, int rows, int columns) {
        if (asked != Engine.AUTO) {
            return asked;
        }
        double product = 2.0 * rows * columns;
        double dense = rows * product + DECOMPOSITION_COST * Math.pow(rows, 3);
        double krylov = KRYLOV_PRODUCTS * product + DECOMPOSITION_COST * Math.pow(KRYLOV_ORDER, 3);
        return dense <= krylov ? Engine.DENSE : Engine.KRYLOV;
    }

    public static SpectralEngine start(Engine engine, Operator operator, long seed) {
        return engine == Engine.DENSE ? new DenseEngine(operator) : new KrylovEngine(operator, seed);
    }
}

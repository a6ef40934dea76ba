package org.oamp.solver.spectrum;

import org.oamp.common.Engine;
import org.oamp.data.Operator;

/** Chooses and starts an engine. */
public final class Engines {
    /** A spectral average errs by one over the root of rows times probes. */
    public static final int PROBES = 8;

    /** A typical Krylov solve multiplies this many vectors by Y Y', and the dense engine one for each row. */
    private static final int KRYLOV_PRODUCTS = 500;

    /** An eigendecomposition takes as long as this many multiply-adds in the kernel, over the order cubed. */
    private static final double DECOMPOSITION_COST = 10;

    private Engines() {}

    /** The engine that was asked for, or for {@code AUTO} the one that should cost less. */
    public static Engine resolve(Engine asked, int rows) {
        return asked != Engine.AUTO ? asked : rows <= KRYLOV_PRODUCTS ? Engine.DENSE : Engine.KRYLOV;
    }

    public static SpectralEngine start(Engine engine, Operator operator, long seed) {
        return engine == Engine.DENSE ? new DenseEngine(operator) : new KrylovEngine(operator, seed);
    }

    /** Whether a projection of this order decomposes in a tenth of the time of a pass of so many vectors. */
    static boolean isCheapToDecompose(int order, Operator operator, int vectors) {
        return DECOMPOSITION_COST * Math.pow(order, 3) <= 0.1 * (2.0 * operator.rows() * operator.columns() * vectors);
    }
}

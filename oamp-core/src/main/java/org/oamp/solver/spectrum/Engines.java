package org.oamp.solver.spectrum;

import java.util.OptionalInt;
import org.oamp.common.Engine;
import org.oamp.data.Operator;

/** Chooses and starts an engine. */
public final class Engines {
    public static final int USUAL_PROBES = 8;

    /** A spectral average errs by one over the root of rows times probes, so a large matrix can do with fewer. */
    private static final int ROWS_FOR_FEWER_PROBES = 4_000;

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

    /** The rank is empty if the components are still to be counted. */
    public static SpectralEngine start(Engine engine, Operator operator, OptionalInt rank, long seed) {
        return engine == Engine.DENSE
                ? new DenseEngine(operator)
                : new KrylovEngine(operator, probes(operator.rows(), rank), seed);
    }

    /** Whether a projection of this order decomposes in a tenth of the time of a pass of so many vectors. */
    static boolean isCheapToDecompose(int order, Operator operator, int vectors) {
        return DECOMPOSITION_COST * Math.pow(order, 3) <= 0.1 * (2.0 * operator.rows() * operator.columns() * vectors);
    }

    /** Counting components takes the usual number, and so does telling more than two apart. */
    static int probes(int rows, OptionalInt rank) {

        return rows >= ROWS_FOR_FEWER_PROBES && rank.orElse(Integer.MAX_VALUE) <= 2 ? USUAL_PROBES / 2 : USUAL_PROBES;
    }
}

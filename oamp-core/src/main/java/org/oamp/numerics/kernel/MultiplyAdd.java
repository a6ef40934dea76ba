package org.oamp.numerics.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/** a b + c, in one instruction where there is one. */
final class MultiplyAdd {
    private MultiplyAdd() {}

    static FloatVector multiplyAdd(FloatVector a, FloatVector b, FloatVector c) {
        return Fused.IS_IN_HARDWARE ? a.fma(b, c) : a.mul(b).add(c);
    }

    static DoubleVector multiplyAdd(DoubleVector a, DoubleVector b, DoubleVector c) {
        return Fused.IS_IN_HARDWARE ? a.fma(b, c) : a.mul(b).add(c);
    }
}

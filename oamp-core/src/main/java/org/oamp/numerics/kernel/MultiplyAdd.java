package org.oamp.numerics.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/** a b + c, in one instruction where there is one. Where there is none, {@code fma} is thousands of times slower than two. */
final class MultiplyAdd {
    static final boolean IS_FUSED = hasInstruction();

    private MultiplyAdd() {}

    static FloatVector multiplyAdd(FloatVector a, FloatVector b, FloatVector c) {
        return IS_FUSED ? a.fma(b, c) : a.mul(b).add(c);
    }

    static DoubleVector multiplyAdd(DoubleVector a, DoubleVector b, DoubleVector c) {
        return IS_FUSED ? a.fma(b, c) : a.mul(b).add(c);
    }

    /** The width of the vectors does not tell, since a virtual machine may hide the instruction. */
    private static boolean hasInstruction() {
        try {
            HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return jvm != null && Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException | LinkageError notHotSpot) {
            return false;
        }
    }
}

package org.oamp.numerics.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** a b + c, rounded as the vector loops round it, so that a product's digits do not depend on its size. */
public final class Fused {
    /** Where there is no such instruction, {@code fma} is thousands of times slower than two. */
    static final boolean IS_IN_HARDWARE = hasInstruction();

    private Fused() {}

    public static double multiplyAdd(double a, double b, double c) {
        return IS_IN_HARDWARE ? Math.fma(a, b, c) : a * b + c;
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

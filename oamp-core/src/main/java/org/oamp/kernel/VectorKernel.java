package org.oamp.kernel;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API.
 *
 * <p>It multiplies and then adds, because {@code fma} is thousands of times slower where the hardware lacks it. It sums
 * lanes through an array, because {@code reduceLanes} may change its order once the method is compiled. No vector is
 * passed to a method of ours: a call that is not inlined would put it on the heap.
 */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final int SUMS = 2 * PANEL_LINES;

    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int CALLS_PER_WORD = 16;
    private static final int[] HIGH_BITS =
            IntStream.range(0, CALLS_PER_WORD).map(lane -> 2 << (2 * lane)).toArray();
    private static final int[] BOTH_BITS =
            IntStream.range(0, CALLS_PER_WORD).map(lane -> 3 << (2 * lane)).toArray();

    /** Each float lane adds 256 terms before its sum moves into a double. */
    private static final int FLOAT_STRETCH = 256 * FLOATS.length();

    /** Without real vector registers the API is emulated, far more slowly than plain loops. */
    static boolean hasHardware() {
        return DOUBLES.length() >= 2;
    }

    @Override
    public String name() {
        return "vector";
    }

    @Override
    public void dots(double[][] panel, double[] x, double[] y, double[] dots, int at) {
        int bound = DOUBLES.loopBound(x.length);
        double[] lanes = laneDots(panel, x, y, bound);
        Arrays.fill(dots, at, at + SUMS, 0);
        for (int lane = 0; lane < DOUBLES.length(); lane++) {
            for (int sum = 0; sum < SUMS; sum++) {
                dots[at + sum] += lanes[sum * DOUBLES.length() + lane];
            }
        }
        ScalarKernel.addDots(panel, x, y, dots, at, bound);
    }

    @Override
    public void dots(float[][] panel, float[] x, float[] y, double[] dots, int at) {
        int bound = FLOATS.loopBound(x.length);
        Arrays.fill(dots, at, at + SUMS, 0);
        for (int from = 0; from < bound; from += FLOAT_STRETCH) {
            addLanes(laneDots(panel, x, y, from, Math.min(bound, from + FLOAT_STRETCH)), dots, at);
        }
        ScalarKernel.addDots(panel, x, y, dots, at, bound);
    }

    @Override
    public void accumulate(double[][] panel, double[] weights, int at, double[] x, double[] y) {
        int bound = DOUBLES.loopBound(x.length);
        addLines(panel, weights, at, x, y, bound);
        ScalarKernel.addLines(panel, weights, at, x, bound);
        ScalarKernel.addLines(panel, weights, at + PANEL_LINES, y, bound);
    }

    @Override
    public void accumulate(float[][] panel, double[] weights, int at, float[] x, float[] y) {
        int bound = FLOATS.loopBound(x.length);
        addLines(panel, weights, at, x, y, bound);
        ScalarKernel.addLines(panel, weights, at, x, bound);
        ScalarKernel.addLines(panel, weights, at + PANEL_LINES, y, bound);
    }

    @Override
    public void unpack(byte[] codes, float[] calls) {
        int bound = FLOATS.length() > CALLS_PER_WORD ? 0 : calls.length - calls.length % CALLS_PER_WORD;
        for (int word = 0; word < bound; word += CALLS_PER_WORD) {
            int packed = (int) WORDS.get(codes, word / 4);
            for (int i = 0; i < CALLS_PER_WORD; i += FLOATS.length()) {
                IntVector bits = IntVector.broadcast(INTS, packed >>> (2 * i));
                IntVector high = IntVector.fromArray(INTS, HIGH_BITS, 0);
                IntVector both = IntVector.fromArray(INTS, BOTH_BITS, 0);
                FloatVector.broadcast(FLOATS, 2)
                        .blend(
                                FloatVector.broadcast(FLOATS, 1),
                                bits.and(high).eq(high).cast(FLOATS))
                        .blend(FloatVector.zero(FLOATS), bits.and(both).eq(both).cast(FLOATS))
                        .intoArray(calls, word + i);
            }
        }
        ScalarKernel.unpack(codes, calls, bound);
    }

    private static void addLanes(float[] lanes, double[] dots, int at) {
        for (int lane = 0; lane < FLOATS.length(); lane++) {
            for (int sum = 0; sum < SUMS; sum++) {
                dots[at + sum] += lanes[sum * FLOATS.length() + lane];
            }
        }
    }

    private static double[] laneDots(double[][] panel, double[] x, double[] y, int to) {
        double[] a = panel[0], b = panel[1], c = panel[2], d = panel[3];
        DoubleVector zero = DoubleVector.zero(DOUBLES);
        DoubleVector ax = zero, bx = zero, cx = zero, dx = zero, ay = zero, by = zero, cy = zero, dy = zero;
        for (int i = 0; i < to; i += DOUBLES.length()) {
            DoubleVector xs = DoubleVector.fromArray(DOUBLES, x, i);
            DoubleVector ys = DoubleVector.fromArray(DOUBLES, y, i);
            DoubleVector line = DoubleVector.fromArray(DOUBLES, a, i);
            ax = ax.add(line.mul(xs));
            ay = ay.add(line.mul(ys));
            line = DoubleVector.fromArray(DOUBLES, b, i);
            bx = bx.add(line.mul(xs));
            by = by.add(line.mul(ys));
            line = DoubleVector.fromArray(DOUBLES, c, i);
            cx = cx.add(line.mul(xs));
            cy = cy.add(line.mul(ys));
            line = DoubleVector.fromArray(DOUBLES, d, i);
            dx = dx.add(line.mul(xs));
            dy = dy.add(line.mul(ys));
        }
        double[] lanes = new double[SUMS * DOUBLES.length()];
        ax.intoArray(lanes, 0);
        bx.intoArray(lanes, DOUBLES.length());
        cx.intoArray(lanes, 2 * DOUBLES.length());
        dx.intoArray(lanes, 3 * DOUBLES.length());
        ay.intoArray(lanes, 4 * DOUBLES.length());
        by.intoArray(lanes, 5 * DOUBLES.length());
        cy.intoArray(lanes, 6 * DOUBLES.length());
        dy.intoArray(lanes, 7 * DOUBLES.length());
        return lanes;
    }

    private static void addLines(double[][] panel, double[] weights, int at, double[] x, double[] y, int to) {
        double[] a = panel[0], b = panel[1], c = panel[2], d = panel[3];
        double ax = weights[at], bx = weights[at + 1], cx = weights[at + 2], dx = weights[at + 3];
        double ay = weights[at + 4], by = weights[at + 5], cy = weights[at + 6], dy = weights[at + 7];
        for (int i = 0; i < to; i += DOUBLES.length()) {
            DoubleVector xs = DoubleVector.fromArray(DOUBLES, x, i);
            DoubleVector ys = DoubleVector.fromArray(DOUBLES, y, i);
            DoubleVector line = DoubleVector.fromArray(DOUBLES, a, i);
            xs = xs.add(line.mul(ax));
            ys = ys.add(line.mul(ay));
            line = DoubleVector.fromArray(DOUBLES, b, i);
            xs = xs.add(line.mul(bx));
            ys = ys.add(line.mul(by));
            line = DoubleVector.fromArray(DOUBLES, c, i);
            xs = xs.add(line.mul(cx));
            ys = ys.add(line.mul(cy));
            line = DoubleVector.fromArray(DOUBLES, d, i);
            xs = xs.add(line.mul(dx));
            ys = ys.add(line.mul(dy));
            xs.intoArray(x, i);
            ys.intoArray(y, i);
        }
    }

    private static float[] laneDots(float[][] panel, float[] x, float[] y, int from, int to) {
        float[] a = panel[0], b = panel[1], c = panel[2], d = panel[3];
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector ax = zero, bx = zero, cx = zero, dx = zero, ay = zero, by = zero, cy = zero, dy = zero;
        for (int i = from; i < to; i += FLOATS.length()) {
            FloatVector xs = FloatVector.fromArray(FLOATS, x, i);
            FloatVector ys = FloatVector.fromArray(FLOATS, y, i);
            FloatVector line = FloatVector.fromArray(FLOATS, a, i);
            ax = ax.add(line.mul(xs));
            ay = ay.add(line.mul(ys));
            line = FloatVector.fromArray(FLOATS, b, i);
            bx = bx.add(line.mul(xs));
            by = by.add(line.mul(ys));
            line = FloatVector.fromArray(FLOATS, c, i);
            cx = cx.add(line.mul(xs));
            cy = cy.add(line.mul(ys));
            line = FloatVector.fromArray(FLOATS, d, i);
            dx = dx.add(line.mul(xs));
            dy = dy.add(line.mul(ys));
        }
        float[] lanes = new float[SUMS * FLOATS.length()];
        ax.intoArray(lanes, 0);
        bx.intoArray(lanes, FLOATS.length());
        cx.intoArray(lanes, 2 * FLOATS.length());
        dx.intoArray(lanes, 3 * FLOATS.length());
        ay.intoArray(lanes, 4 * FLOATS.length());
        by.intoArray(lanes, 5 * FLOATS.length());
        cy.intoArray(lanes, 6 * FLOATS.length());
        dy.intoArray(lanes, 7 * FLOATS.length());
        return lanes;
    }

    private static void addLines(float[][] panel, double[] weights, int at, float[] x, float[] y, int to) {
        float[] a = panel[0], b = panel[1], c = panel[2], d = panel[3];
        float ax = (float) weights[at],
                bx = (float) weights[at + 1],
                cx = (float) weights[at + 2],
                dx = (float) weights[at + 3];
        float ay = (float) weights[at + 4],
                by = (float) weights[at + 5],
                cy = (float) weights[at + 6],
                dy = (float) weights[at + 7];
        for (int i = 0; i < to; i += FLOATS.length()) {
            FloatVector xs = FloatVector.fromArray(FLOATS, x, i);
            FloatVector ys = FloatVector.fromArray(FLOATS, y, i);
            FloatVector line = FloatVector.fromArray(FLOATS, a, i);
            xs = xs.add(line.mul(ax));
            ys = ys.add(line.mul(ay));
            line = FloatVector.fromArray(FLOATS, b, i);
            xs = xs.add(line.mul(bx));
            ys = ys.add(line.mul(by));
            line = FloatVector.fromArray(FLOATS, c, i);
            xs = xs.add(line.mul(cx));
            ys = ys.add(line.mul(cy));
            line = FloatVector.fromArray(FLOATS, d, i);
            xs = xs.add(line.mul(dx));
            ys = ys.add(line.mul(dy));
            xs.intoArray(x, i);
            ys.intoArray(y, i);
        }
    }
}

package org.oamp.numerics.kernel;

import static org.oamp.numerics.kernel.FloatLanes.FLOATS;
import static org.oamp.numerics.kernel.Kernel.LEAD;

import jdk.incubator.vector.FloatVector;

/** The loops of {@link FloatLanes} on four vectors, which halves the loads of the lines. */
final class WideFloatLanes {
    /** AVX-512 has registers for sixteen sums. */
    static final boolean SUIT_HARDWARE = Fused.IS_IN_HARDWARE && FLOATS.vectorBitSize() >= 512;

    private WideFloatLanes() {}

    static void dots(
            float[] entries, int start, float[] w, float[] x, float[] y, float[] z, int from, int to, float[] lanes) {
        int length = x.length - LEAD;
        int b = start + length, c = b + length, d = c + length;
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector aw = zero, bw = zero, cw = zero, dw = zero;
        FloatVector ax = zero, bx = zero, cx = zero, dx = zero;
        FloatVector ay = zero, by = zero, cy = zero, dy = zero;
        FloatVector az = zero, bz = zero, cz = zero, dz = zero;
        for (int i = from; i < to; i += FLOATS.length()) {
            FloatVector ws = FloatVector.fromArray(FLOATS, w, LEAD + i);
            FloatVector xs = FloatVector.fromArray(FLOATS, x, LEAD + i);
            FloatVector ys = FloatVector.fromArray(FLOATS, y, LEAD + i);
            FloatVector zs = FloatVector.fromArray(FLOATS, z, LEAD + i);
            FloatVector line = FloatVector.fromArray(FLOATS, entries, start + i);
            aw = line.fma(ws, aw);
            ax = line.fma(xs, ax);
            ay = line.fma(ys, ay);
            az = line.fma(zs, az);
            line = FloatVector.fromArray(FLOATS, entries, b + i);
            bw = line.fma(ws, bw);
            bx = line.fma(xs, bx);
            by = line.fma(ys, by);
            bz = line.fma(zs, bz);
            line = FloatVector.fromArray(FLOATS, entries, c + i);
            cw = line.fma(ws, cw);
            cx = line.fma(xs, cx);
            cy = line.fma(ys, cy);
            cz = line.fma(zs, cz);
            line = FloatVector.fromArray(FLOATS, entries, d + i);
            dw = line.fma(ws, dw);
            dx = line.fma(xs, dx);
            dy = line.fma(ys, dy);
            dz = line.fma(zs, dz);
        }

        zero.add(aw).intoArray(lanes, 0);
        zero.add(bw).intoArray(lanes, FLOATS.length());
        zero.add(cw).intoArray(lanes, 2 * FLOATS.length());
        zero.add(dw).intoArray(lanes, 3 * FLOATS.length());
        zero.add(ax).intoArray(lanes, 4 * FLOATS.length());
        zero.add(bx).intoArray(lanes, 5 * FLOATS.length());
        zero.add(cx).intoArray(lanes, 6 * FLOATS.length());
        zero.add(dx).intoArray(lanes, 7 * FLOATS.length());
        zero.add(ay).intoArray(lanes, 8 * FLOATS.length());
        zero.add(by).intoArray(lanes, 9 * FLOATS.length());
        zero.add(cy).intoArray(lanes, 10 * FLOATS.length());
        zero.add(dy).intoArray(lanes, 11 * FLOATS.length());
        zero.add(az).intoArray(lanes, 12 * FLOATS.length());
        zero.add(bz).intoArray(lanes, 13 * FLOATS.length());
        zero.add(cz).intoArray(lanes, 14 * FLOATS.length());
        zero.add(dz).intoArray(lanes, 15 * FLOATS.length());
    }

    static void accumulate(
            float[] entries, int start, double[] weights, int at, float[] w, float[] x, float[] y, float[] z, int to) {
        int length = x.length - LEAD;
        int b = start + length, c = b + length, d = c + length;
        FloatVector aw = FloatVector.broadcast(FLOATS, (float) weights[at]);
        FloatVector bw = FloatVector.broadcast(FLOATS, (float) weights[at + 1]);
        FloatVector cw = FloatVector.broadcast(FLOATS, (float) weights[at + 2]);
        FloatVector dw = FloatVector.broadcast(FLOATS, (float) weights[at + 3]);
        FloatVector ax = FloatVector.broadcast(FLOATS, (float) weights[at + 4]);
        FloatVector bx = FloatVector.broadcast(FLOATS, (float) weights[at + 5]);
        FloatVector cx = FloatVector.broadcast(FLOATS, (float) weights[at + 6]);
        FloatVector dx = FloatVector.broadcast(FLOATS, (float) weights[at + 7]);
        FloatVector ay = FloatVector.broadcast(FLOATS, (float) weights[at + 8]);
        FloatVector by = FloatVector.broadcast(FLOATS, (float) weights[at + 9]);
        FloatVector cy = FloatVector.broadcast(FLOATS, (float) weights[at + 10]);
        FloatVector dy = FloatVector.broadcast(FLOATS, (float) weights[at + 11]);
        FloatVector az = FloatVector.broadcast(FLOATS, (float) weights[at + 12]);
        FloatVector bz = FloatVector.broadcast(FLOATS, (float) weights[at + 13]);
        FloatVector cz = FloatVector.broadcast(FLOATS, (float) weights[at + 14]);
        FloatVector dz = FloatVector.broadcast(FLOATS, (float) weights[at + 15]);
        for (int i = 0; i < to; i += FLOATS.length()) {
            FloatVector ws = FloatVector.fromArray(FLOATS, w, LEAD + i);
            FloatVector xs = FloatVector.fromArray(FLOATS, x, LEAD + i);
            FloatVector ys = FloatVector.fromArray(FLOATS, y, LEAD + i);
            FloatVector zs = FloatVector.fromArray(FLOATS, z, LEAD + i);
            FloatVector line = FloatVector.fromArray(FLOATS, entries, start + i);
            ws = line.fma(aw, ws);
            xs = line.fma(ax, xs);
            ys = line.fma(ay, ys);
            zs = line.fma(az, zs);
            line = FloatVector.fromArray(FLOATS, entries, b + i);
            ws = line.fma(bw, ws);
            xs = line.fma(bx, xs);
            ys = line.fma(by, ys);
            zs = line.fma(bz, zs);
            line = FloatVector.fromArray(FLOATS, entries, c + i);
            ws = line.fma(cw, ws);
            xs = line.fma(cx, xs);
            ys = line.fma(cy, ys);
            zs = line.fma(cz, zs);
            line = FloatVector.fromArray(FLOATS, entries, d + i);
            ws = line.fma(dw, ws);
            xs = line.fma(dx, xs);
            ys = line.fma(dy, ys);
            zs = line.fma(dz, zs);
            ws.intoArray(w, LEAD + i);
            xs.intoArray(x, LEAD + i);
            ys.intoArray(y, LEAD + i);
            zs.intoArray(z, LEAD + i);
        }
    }
}

package org.oamp.theory.distribution;

import java.util.List;
import org.oamp.api.Interval;

/** Geometry on a union of intervals. */
public final class Intervals {
    private Intervals() {}

    /** The point of the union that is closest to {@code x}. */
    public static double nearest(List<Interval> union, double x) {
        double best = Double.POSITIVE_INFINITY;
        for (Interval interval : union) {
            double candidate = Math.max(interval.low(), Math.min(interval.high(), x));
            if (Math.abs(candidate - x) < Math.abs(best - x)) {
                best = candidate;
            }
        }
        return best;
    }
}

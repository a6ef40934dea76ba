package org.oamp.paper.simulation;

import java.util.Arrays;
import org.oamp.numerics.linalg.Vectors;

/**
 * Sums of numerator / (x - pole)^power over many sorted poles, for x in one interval.
 *
 * <p>Poles near the interval are added one by one. The rest add up to a smooth function, which is kept at Chebyshev nodes
 * and handed down to narrower intervals, so n sums cost O(n log n) in all.
 */
final class PoleSums {
    /** Far poles are at least three half-widths from the centre, where the error falls as 5.8^-nodes. */
    private static final int NODE_COUNT = 16;

    private static final double[] NODES = Vectors.of(NODE_COUNT, i -> Math.cos(Math.PI * i / (NODE_COUNT - 1)));
    private static final double[] BARYCENTRIC =
            Vectors.of(NODE_COUNT, i -> (i % 2 == 0 ? 1 : -1) * (i == 0 || i == NODE_COUNT - 1 ? 0.5 : 1));

    private final double[] poles;
    private final double[] numerators;
    private final boolean squared;
    private final double centre;
    private final double radius;
    private final int firstNear;
    private final int endOfNear;
    private final double[] far = new double[NODE_COUNT];

    /** The sums at any x, with every pole near. The power is two if {@code squared}, and otherwise one. */
    PoleSums(double[] poles, double[] numerators, boolean squared) {
        this.poles = poles;
        this.numerators = numerators;
        this.squared = squared;
        centre = 0;
        radius = Double.POSITIVE_INFINITY;
        firstNear = 0;
        endOfNear = poles.length;
    }

    private PoleSums(PoleSums wider, double low, double high) {
        poles = wider.poles;
        numerators = wider.numerators;
        squared = wider.squared;
        centre = (low + high) / 2;
        radius = (high - low) / 2;
        firstNear = wider.firstFrom(low - 2 * radius);
        endOfNear = wider.firstFrom(Math.nextUp(high + 2 * radius));
        Arrays.setAll(far, i -> {
            double offset = radius * NODES[i];
            return wider.interpolate(centre, offset)
                    + add(wider.firstNear, firstNear, centre, offset)
                    + add(endOfNear, wider.endOfNear, centre, offset);
        });
    }

    /** The same sums, for x in a part of this interval. */
    PoleSums within(double low, double high) {
        return new PoleSums(this, low, high);
    }

    int nearCount() {
        return endOfNear - firstNear;
    }

    /** The sum at an offset from one of the near poles, without that pole's term. */
    double beside(int pole, double offset) {
        double origin = poles[pole];
        return interpolate(origin, offset)
                + add(firstNear, pole, origin, offset)
                + add(pole + 1, endOfNear, origin, offset);
    }

    private double add(int from, int to, double origin, double offset) {
        double sum = 0;
        for (int j = from; j < to; j++) {
            // In this order, an offset below the origin's last digit still counts.
            double distance = (origin - poles[j]) + offset;
            sum += numerators[j] / (squared ? distance * distance : distance);
        }
        return sum;
    }

    private double interpolate(double origin, double offset) {
        double position = ((origin - centre) + offset) / radius;
        double sum = 0;
        double total = 0;
        for (int i = 0; i < NODE_COUNT; i++) {
            if (position == NODES[i]) {
                return far[i];
            }
            double weight = BARYCENTRIC[i] / (position - NODES[i]);
            sum += weight * far[i];
            total += weight;
        }
        return sum / total;
    }

    private int firstFrom(double x) {
        int found = Arrays.binarySearch(poles, firstNear, endOfNear, x);
        return found < 0 ? -found - 1 : found;
    }
}

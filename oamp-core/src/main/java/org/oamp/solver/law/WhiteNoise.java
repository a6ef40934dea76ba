package org.oamp.solver.law;

import java.util.List;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;

/**
 * The sharper test for outliers that independent noise allows. Its edge follows from the mean eigenvalue, and the largest one
 * keeps within a few Tracy-Widom units of that, where a test that knows no shape needs about twelve.
 */
final class WhiteNoise {
    /** Pure noise passes this many units beyond the edge less than once in 1,000. */
    private static final double SIGNAL = 3.5;

    /** The largest eigenvalue of pure noise is within this range 98 times in 100. */
    private static final double HIGHEST_NOISE = 2;

    private static final double LOWEST_NOISE = -4.5;

    private WhiteNoise() {}

    /** How large an eigenvalue must be to stand out from these nodes, or infinity if they do not look like white noise. */
    static double detectionLevel(List<Node> nodes, int columns) {
        double count = Spectrum.count(nodes);
        double ratio = Math.min(1, count / columns);
        double mean = Spectrum.average(nodes, x -> x);
        double root = Math.sqrt(ratio);
        double edge = mean * (1 + root) * (1 + root);
        double unit = mean * Math.pow(1 + root, 4.0 / 3) / Math.cbrt(root * columns * columns);
        double top = (nodes.get(0).value() - edge) / unit;
        double variance = Spectrum.average(nodes, x -> Math.pow(x / mean - 1, 2));
        boolean white = LOWEST_NOISE < top
                && top < HIGHEST_NOISE
                && Math.abs(variance / ratio - 1) < 1.5 / Math.sqrt(count)
                && nodes.get(nodes.size() - 1).value() > mean * (1 - root) * (1 - root) / 2 - unit / count;
        return white ? edge + SIGNAL * unit : Double.POSITIVE_INFINITY;
    }
}

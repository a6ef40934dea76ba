package org.oamp.solver.law;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;

/**
 * The density of a bulk of which a few Lanczos steps have measured the first moments. Their nodes stand in clumps that the
 * eigenvalues do not have. This is the Chebyshev series under Jackson's kernel (Weisse et al. 2006, equation 71).
 */
final class MomentDensity implements DoubleUnaryOperator {
    /** So many show any bulk smoothly. */
    private static final int CELLS = 2_000;

    private final double middle;
    private final double radius;
    private final double count;
    private final double[] coefficients;

    /** The nodes run from the largest down, and are right in so many moments. */
    MomentDensity(List<Node> nodes, int moments) {
        double high = nodes.get(0).value();
        double low = nodes.get(nodes.size() - 1).value();
        // The outermost nodes lie inside the edges, by about the kernel's width there.
        double margin = (high - low) * Math.pow(Math.PI / moments, 2) / 2;
        low = Math.max(0, low - margin);
        middle = (high + margin + low) / 2;
        radius = middle - low;
        count = Spectrum.count(nodes);
        double step = Math.PI / (moments + 1);
        IntToDoubleFunction kernel = k -> (moments - k + 1) * Math.cos(k * step) + Math.sin(k * step) / Math.tan(step);
        coefficients = Vectors.of(
                moments,
                k -> Spectrum.average(nodes, x -> Math.cos(k * angle(x))) * kernel.applyAsDouble(k) / (moments + 1));
    }

    @Override
    public double applyAsDouble(double eigenvalue) {
        double angle = angle(eigenvalue);
        return Math.abs(eigenvalue - middle) < radius ? byAngle(angle) / (radius * Math.sin(angle)) : 0;
    }

    /** As many eigenvalues as the nodes stand for, or as will show the density, from the largest down. */
    double[] quantiles() {
        double[] above = Vectors.of(CELLS, cell -> byAngle(Math.PI * (cell + 0.5) / CELLS));
        Arrays.parallelPrefix(above, Double::sum);
        int shown = (int) Math.min(CELLS, Math.round(count));
        IntToDoubleFunction cell =
                q -> Math.abs(Arrays.binarySearch(above, above[CELLS - 1] * (q + 0.5) / shown)) - 0.5;
        return Vectors.of(shown, q -> middle + radius * Math.cos(Math.PI * cell.applyAsDouble(q) / CELLS));
    }

    private double byAngle(double angle) {
        double sum = Vectors.total(coefficients.length, k -> (k == 0 ? 1 : 2) * coefficients[k] * Math.cos(k * angle));
        return Math.max(0, sum / Math.PI);
    }

    private double angle(double eigenvalue) {
        return Math.acos(Math.max(-1, Math.min(1, (eigenvalue - middle) / radius)));
    }
}

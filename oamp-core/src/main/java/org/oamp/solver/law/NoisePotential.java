package org.oamp.solver.law;

import java.util.List;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.spectrum.Engines;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.theory.Chance;
import org.oamp.theory.SignalPrecision;

/**
 * The noise's law, learned as the force that holds its eigenvalues together.
 *
 * <p>The solver needs S only through the score psi(x) = 1 - delta + 2 delta x Re S and through chi(x) = delta x |S|^2. With
 * D[f](x) the average of (f(x) - f(y)) / (x - y) over the law, chi = D[psi], and for every smooth f
 *
 * <pre>E[psi f] = (1 - delta) E[f] + delta E[D[x f]].</pre>
 *
 * So psi is a least-squares fit whose normal equations are plain spectral averages. No density or edge is estimated, and a
 * short quadrature serves as well as every eigenvalue. The basis is x times polynomials in 1 / (x + mean), which is smooth
 * at zero, tame in a heavy tail, and exact for independent noise.
 */
final class NoisePotential {
    private static final int HIGHEST_DEGREE = 10;

    private final double aspectRatio;
    private final double pivot;
    private final double stretch;
    private final double shift;
    private final int size;

    /** The average of T_n(t(y)) y / (y + pivot), which drives the recurrence for divided differences. */
    private final double[] forcing;

    private final SmallMatrix coefficients;

    NoisePotential(List<Node> bulk, double aspectRatio) {
        this.aspectRatio = aspectRatio;
        pivot = Spectrum.average(bulk, x -> x);
        double least = 1 / (bulk.get(0).value() + pivot);
        double most = 1 / (bulk.get(bulk.size() - 1).value() + pivot);
        stretch = 2 / Math.max(most - least, 1e-9 * most);
        shift = -stretch * (most + least) / 2;
        // Higher terms follow ever finer detail, which a small matrix shows only through its noise.
        size = 1 + (int) Math.min(Math.min(HIGHEST_DEGREE, bulk.size() / 4), Math.cbrt(Spectrum.count(bulk)));
        forcing = Vectors.of(size, n -> Spectrum.average(bulk, y -> chebyshev(y).get(0, n) * y / (y + pivot)));
        SmallMatrix gram = SmallMatrix.zero(size, size);
        SmallMatrix target = SmallMatrix.zero(1, size);
        for (Node node : bulk) {
            SmallMatrix basis = chebyshev(node.value());
            gram = gram.plus(node.count() * node.value(), basis.transpose().times(basis));
            target = target.plus(node.count() * (1 - aspectRatio), basis)
                    .plus(node.count() * aspectRatio, dividedDifferences(node.value()));
        }
        SmallMatrix whitener = gram.plusIdentity(1e-11 * gram.trace()).whitener();
        SmallMatrix terms = target.times(whitener.transpose());
        int degree = lastSignificantTerm(bulk, whitener, terms);
        coefficients = SmallMatrix.of(1, size, (only, n) -> n <= degree ? terms.get(0, n) : 0)
                .times(whitener);
    }

    /**
     * The last orthogonal term that stands out from the scatter that the Krylov engine's probes would give it. An exact
     * spectrum is held to the same test, so that both engines learn the same law.
     */
    private int lastSignificantTerm(List<Node> bulk, SmallMatrix whitener, SmallMatrix terms) {
        SmallMatrix fitted = terms.times(whitener);
        SmallMatrix sums = SmallMatrix.zero(1, size);
        SmallMatrix squares = sums;
        for (Node node : bulk) {
            double x = node.value();
            // What one more eigenvalue here would add to each term.
            SmallMatrix own = chebyshev(x).times(1 - aspectRatio - x * fitted.dot(chebyshev(x)));
            SmallMatrix influence =
                    own.plus(2 * aspectRatio, dividedDifferences(x)).times(whitener.transpose());
            sums = sums.plus(node.count(), influence);
            squares = squares.plus(node.count(), influence.squares());
        }
        for (int degree = size - 1; degree > 0; degree--) {
            double scatter = squares.get(0, degree) - Math.pow(sums.get(0, degree), 2) / Spectrum.count(bulk);
            if (Math.pow(terms.get(0, degree) / Chance.SURE, 2) >= 2 * scatter / Engines.PROBES) {
                return degree;
            }
        }
        return 0;
    }

    SignalPrecision precision(double theta, double x) {
        double force = theta * coefficients.dot(chebyshev(x));
        double uv = -force * Math.sqrt(x / aspectRatio);
        double excess = theta * force * (1 - aspectRatio) / aspectRatio;
        // The fit knows nothing of positivity, which near an edge can need a slightly larger diagonal.
        double singular = Math.hypot(excess / 2, uv) - excess / 2;
        double vv = Math.max(Math.max(1, singular), 1 + theta * theta * coefficients.dot(dividedDifferences(x)));
        return new SignalPrecision(vv + excess, uv, vv, Math.max(0, (vv + excess) * vv - uv * uv));
    }

    /** Im S over pi, from |S|^2 and Re S. */
    double density(double x) {
        double real = (x * coefficients.dot(chebyshev(x)) - (1 - aspectRatio)) / (2 * aspectRatio * x);
        return Math.sqrt(Math.max(0, coefficients.dot(dividedDifferences(x)) / (aspectRatio * x) - real * real))
                / Math.PI;
    }

    /** The value of vv at zero. */
    double nullPrecision(double theta, List<Node> bulk) {
        return 1 + theta * theta * Math.max(0, Spectrum.average(bulk, x -> coefficients.dot(chebyshev(x))));
    }

    private double mapped(double x) {
        return stretch / (x + pivot) + shift;
    }

    /** T_n(t(x)) for each n. */
    private SmallMatrix chebyshev(double x) {
        double t = mapped(x);
        double[] values = new double[size];
        for (int n = 0; n < size; n++) {
            values[n] = n == 0 ? 1 : n == 1 ? t : 2 * t * values[n - 1] - values[n - 2];
        }
        return SmallMatrix.row(values);
    }

    /** D[x T_n(t(x))] for each n, by a recurrence that never divides by x - y. */
    private SmallMatrix dividedDifferences(double x) {
        double t = mapped(x);
        double[] q = new double[size];
        for (int n = 1; n < size; n++) {
            q[n] = n == 1 ? forcing[0] : 2 * (t * q[n - 1] + forcing[n - 1]) - q[n - 2];
        }
        return chebyshev(x).plus(-stretch / (x + pivot), SmallMatrix.row(q));
    }
}

package org.oamp.contract;

import static org.oamp.contract.Comparison.brief;
import static org.oamp.contract.Comparison.judge;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.api.Interval;
import org.oamp.api.NoiseLaw;
import org.oamp.api.Stieltjes;
import org.oamp.theory.distribution.SpectralLaw;

/** Holds a law against what follows from its density alone. */
final class LawChecks {
    /** A hundred times the error of the core's quadrature. */
    private static final double TOLERANCE = 1e-6;

    /** The second rule is not adaptive, so a jump in the density costs it about one node's share. */
    private static final double MASS_TOLERANCE = 1e-3;

    private static final int MASS_NODES = 10_000;

    private final NoiseLaw stated;
    private final SpectralLaw derived;

    private LawChecks(NoiseLaw stated) {
        this.stated = stated;
        derived = new SpectralLaw(new BareLaw(stated));
    }

    static List<Finding> of(NoiseLaw law) {
        try {
            LawChecks checks = new LawChecks(law);
            return Comparison.applicable(List.of(
                    Optional.of(checks.support()),
                    judge("unit mass", checks::mass),
                    judge("Stieltjes transform", checks::transform),
                    judge("moments", checks::moments),
                    judge("sampler", checks::quantiles)));
        } catch (RuntimeException e) {
            return List.of(Comparison.thrown("support", e));
        }
    }

    /** Outliers are told by the edges, so a support that is wider than the density would hide them. */
    private Finding support() {
        for (Interval band : derived.support()) {
            for (double x : List.of(at(band, 0.01), at(band, 0.99))) {
                if (derived.density(x) == 0) {
                    return new Finding("support", false, "the density is 0 at " + brief(x) + "; move the edge in");
                }
            }
        }
        return new Finding("support", true, "from " + brief(derived.lowerEdge()) + " to " + brief(derived.upperEdge()));
    }

    /** A second rule disagrees with the core's if the integral diverges, or the core missed a peak. */
    private Stream<Comparison> mass() {
        double mass = derived.support().stream().mapToDouble(this::tanhSinhMass).sum();
        return Stream.of(new Comparison("the scaled density's integral", mass, 1, MASS_TOLERANCE));
    }

    private double tanhSinhMass(Interval band) {
        double reach = 4;
        double step = 2 * reach / MASS_NODES;
        double sum = 0;
        for (int i = 0; i < MASS_NODES; i++) {
            double t = -reach + (i + 0.5) * step;
            double odds = Math.exp(Math.PI * Math.sinh(t));
            double slope = Math.PI * Math.cosh(t) * odds / ((1 + odds) * (1 + odds));
            sum += slope * derived.density(at(band, odds / (1 + odds)));
        }
        return sum * step * (band.high() - band.low());
    }

    private Stream<Comparison> transform() {
        // Each side of each band is tried, since a square root's branch is easily wrong on one of them.
        return derived.support().stream()
                .flatMapToDouble(band -> DoubleStream.of(-0.4, -0.03, 0.03, 0.21, 0.47, 0.77, 0.97, 1.03, 1.4, 9)
                        .map(share -> at(band, share)))
                .filter(x -> x >= 0)
                .boxed()
                .flatMap(x -> stated.stieltjes(x).stream().flatMap(closed -> compare(x, closed)));
    }

    private Stream<Comparison> compare(double x, Stieltjes closed) {
        Stieltjes expected = derived.stieltjes(x);
        double unit = 1 / (derived.upperEdge() - derived.lowerEdge());
        return Stream.of(
                Comparison.relative("Re S(" + brief(x) + ")", closed.real(), expected.real(), TOLERANCE, unit),
                Comparison.relative(
                        "Im S(" + brief(x) + ")", closed.imaginary(), expected.imaginary(), TOLERANCE, unit));
    }

    private Stream<Comparison> moments() {
        return IntStream.rangeClosed(0, 6)
                .boxed()
                .flatMap(order -> stated.moment(order).stream()
                        .mapToObj(closed ->
                                Comparison.relative("moment " + order, closed, derived.moment(order), TOLERANCE, 0)));
    }

    /** Eigenvalues are drawn through the quantile function. */
    private Stream<Comparison> quantiles() {
        SpectralLaw sampled = new SpectralLaw(stated);
        return DoubleStream.of(0.001, 0.05, 0.2, 0.35, 0.45, 0.55, 0.65, 0.8, 0.95, 0.999)
                .mapToObj(p -> new Comparison(
                        "the mass below quantile " + p, derived.cumulative(sampled.quantile(p)), p, TOLERANCE));
    }

    private static double at(Interval band, double share) {
        return band.low() + share * (band.high() - band.low());
    }

    private record BareLaw(NoiseLaw law) implements NoiseLaw {
        @Override
        public List<Interval> support() {
            return law.support();
        }

        @Override
        public double density(double eigenvalue) {
            return law.density(eigenvalue);
        }

        @Override
        public List<Double> breakpoints() {
            return law.breakpoints();
        }
    }
}

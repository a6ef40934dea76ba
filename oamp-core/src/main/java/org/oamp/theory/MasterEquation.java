package org.oamp.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.oamp.api.Interval;
import org.oamp.numerics.quadrature.Roots;
import org.oamp.theory.distribution.SpectralLaw;

/**
 * The real roots of 1 = theta^2 C(lambda), for an aspect ratio of at most one (Section 2.5, Lemma 1).
 *
 * <p>As a function of the singular value, C is the product of two Stieltjes transforms, each of which falls across a gap.
 * So C falls where both are positive and rises where both are negative, and a gap holds at most two roots: one that left
 * the band below it, and one that left the band above.
 */
public final class MasterEquation {
    /** A root closer to an edge than this share of it has no mass to speak of, and no reliable derivative. */
    private static final double EDGE_CLEARANCE = 1e-11;

    private final SpectralLaw law;
    private final double aspectRatio;

    /**
     * The life of one outlier as the strength grows.
     *
     * @param edge the edge of the support that it leaves
     * @param upward whether it moves up from there
     * @param appearsAt the strength at which it leaves
     * @param vanishesAt the strength at which it joins the next band, or infinity
     */
    public record Threshold(double edge, boolean upward, double appearsAt, double vanishesAt) {}

    /** The stretch from an edge to the other end of its gap. */
    private record Branch(double edge, double end) {
        double direction() {
            return Math.signum(end - edge);
        }

        double nearEdge() {
            return edge * (1 + direction() * EDGE_CLEARANCE);
        }

        double nearEnd() {
            return end == 0 ? edge * EDGE_CLEARANCE : end * (1 - direction() * EDGE_CLEARANCE);
        }
    }

    public MasterEquation(SpectralLaw law, double aspectRatio) {
        this.law = law;
        this.aspectRatio = aspectRatio;
    }

    /** C(x), off the support. */
    public double cTransform(double x) {
        return Outlier.cTransform(x, aspectRatio, law.stieltjes(x).real());
    }

    /** The outlier at an eigenvalue off the support, unless no strength puts one there. */
    public Optional<Outlier> outlierAt(double eigenvalue) {
        return Outlier.at(eigenvalue, aspectRatio, law.stieltjes(eigenvalue).real(), law.stieltjesSlope(eigenvalue));
    }

    /** Every root, from the largest down. */
    public List<Outlier> outliers(double theta) {
        // By Weyl's inequality, no singular value moves by more than theta.
        double ceiling = 2 * Math.pow(Math.sqrt(law.upperEdge()) + theta, 2);
        List<Outlier> outliers = new ArrayList<>();
        for (Branch branch : branches()) {
            DoubleUnaryOperator excess = x -> theta * theta * onBranch(branch, x) - 1;
            double near = branch.nearEdge();
            double far = Math.min(branch.nearEnd(), ceiling);
            if (excess.applyAsDouble(near) > 0 && excess.applyAsDouble(far) < 0) {
                outlierAt(Roots.between(Math.min(near, far), Math.max(near, far), excess))
                        .ifPresent(outliers::add);
            }
        }
        return outliers;
    }

    /** One for each edge that an outlier can leave, from the top edge down. */
    public List<Threshold> thresholds() {
        List<Threshold> thresholds = new ArrayList<>();
        for (Branch branch : branches()) {
            if (onBranch(branch, branch.nearEdge()) > 0) {
                boolean meetsBand = branch.end > 0 && Double.isFinite(branch.end);
                double vanishesAt =
                        meetsBand ? 1 / Math.sqrt(onBranch(branch, branch.nearEnd())) : Double.POSITIVE_INFINITY;
                thresholds.add(new Threshold(branch.edge, branch.direction() > 0, appearsAt(branch), vanishesAt));
            }
        }
        return thresholds;
    }

    private double appearsAt(Branch branch) {
        double atEdge = law.stieltjes(branch.edge).real();
        // Where the density does not fall to zero S is infinite, though quadrature sees only that it still grows.
        boolean diverges = !(Math.abs(atEdge / law.stieltjes(branch.nearEdge()).real() - 1) < 0.05);
        return diverges ? 0 : 1 / Math.sqrt(cTransform(branch.edge));
    }

    /** C where both its factors have the branch's sign, and zero elsewhere, which makes it monotone across the gap. */
    private double onBranch(Branch branch, double x) {
        double s = law.stieltjes(x).real();
        return s * branch.direction() > 0 ? Math.max(0, Outlier.cTransform(x, aspectRatio, s)) : 0;
    }

    private List<Branch> branches() {
        List<Interval> bands = law.support();
        List<Branch> branches = new ArrayList<>();
        for (int i = bands.size() - 1; i >= 0; i--) {
            Interval band = bands.get(i);
            branches.add(new Branch(
                    band.high(), i + 1 < bands.size() ? bands.get(i + 1).low() : Double.POSITIVE_INFINITY));
            if (band.low() > 0) {
                branches.add(new Branch(band.low(), i > 0 ? bands.get(i - 1).high() : 0));
            }
        }
        return branches;
    }
}

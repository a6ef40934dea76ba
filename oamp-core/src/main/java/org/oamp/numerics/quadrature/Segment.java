package org.oamp.numerics.quadrature;

import static org.oamp.numerics.quadrature.Legendre.ORDER;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A density on a finite stretch, as a polynomial and as masses at Gauss nodes.
 *
 * <p>A panel may stand for two smaller ones. Its masses then integrate polynomials as theirs do, so it serves for any
 * integrand that is smooth across it, and a sum over n panels costs O(log n).
 */
public final class Segment {
    /** Beyond three half-widths, a polynomial of this order matches 1 / (x - t) to 1e-9. */
    private static final double FAR = 3;

    private final double low;
    private final double high;
    private final double[] masses;
    private final double mass;
    private final List<Segment> halves;

    private Segment(double low, double high, double[] masses, List<Segment> halves) {
        this.low = low;
        this.high = high;
        this.masses = masses;
        this.halves = halves;
        double sum = 0;
        for (double part : masses) {
            sum += part;
        }
        mass = sum;
    }

    public static Segment sample(double low, double high, DoubleUnaryOperator density) {
        double radius = (high - low) / 2;
        double[] masses = new double[ORDER];
        for (int i = 0; i < ORDER; i++) {
            masses[i] = radius * Legendre.WEIGHTS[i] * density.applyAsDouble(low + radius * (1 + Legendre.NODES[i]));
        }
        return new Segment(low, high, masses, List.of());
    }

    /** One panel that stands for all of these, which run from left to right. */
    static Segment join(List<Segment> panels) {
        if (panels.size() == 1) {
            return panels.get(0);
        }
        int middle = panels.size() / 2;
        List<Segment> halves = List.of(join(panels.subList(0, middle)), join(panels.subList(middle, panels.size())));
        double low = halves.get(0).low;
        double high = halves.get(1).high;
        double[] moments = new double[ORDER];
        for (Segment half : halves) {
            for (int i = 0; i < ORDER; i++) {
                double[] p = Legendre.polynomials(2 * (half.node(i) - low) / (high - low) - 1);
                for (int k = 0; k < ORDER; k++) {
                    moments[k] += half.masses[i] * p[k];
                }
            }
        }
        double[] masses = new double[ORDER];
        for (int i = 0; i < ORDER; i++) {
            for (int k = 0; k < ORDER; k++) {
                masses[i] += Legendre.WEIGHTS[i] * (k + 0.5) * moments[k] * Legendre.AT_NODES[i][k];
            }
        }
        return new Segment(low, high, masses, halves);
    }

    public double low() {
        return low;
    }

    public double high() {
        return high;
    }

    public double radius() {
        return (high - low) / 2;
    }

    public double mass() {
        return mass;
    }

    public int size() {
        return ORDER;
    }

    public double node(int index) {
        return low + radius() * (1 + Legendre.NODES[index]);
    }

    public double massAt(int index) {
        return masses[index];
    }

    /** The two panels that this one stands for, or else fresh samples of the density on each half. */
    public List<Segment> split(DoubleUnaryOperator density) {
        double middle = low + radius();
        return halves.isEmpty() ? List.of(sample(low, middle, density), sample(middle, high, density)) : halves;
    }

    /** Whether halves would still have distinct nodes strictly inside them. */
    public boolean canSplit() {
        return !halves.isEmpty() || radius() > 256 * Math.ulp(Math.max(Math.abs(low), Math.abs(high)));
    }

    /** The integral of {@code function} against the density, over the finest panels. */
    public double integrate(DoubleUnaryOperator function) {
        if (!halves.isEmpty()) {
            return halves.get(0).integrate(function) + halves.get(1).integrate(function);
        }
        double sum = 0;
        for (int i = 0; i < ORDER; i++) {
            sum += masses[i] == 0 ? 0 : masses[i] * function.applyAsDouble(node(i));
        }
        return sum;
    }

    /** The principal value of the integral of density(t) / (x - t). */
    public double principalValue(double x) {
        double z = (x - low) / radius() - 1;
        double sum = 0;
        if (Math.abs(z) >= FAR) {
            for (int i = 0; i < ORDER; i++) {
                sum += masses[i] / (x - node(i));
            }
            return sum;
        }
        if (!halves.isEmpty()) {
            return halves.get(0).principalValue(x) + halves.get(1).principalValue(x);
        }
        // Neumann's formula: P_k integrates to 2 Q_k. Where two panels meet, the floor lets their logarithms cancel.
        double floor = Math.max(Math.ulp(x) / 2, 1e-100);
        double q0 = Math.log(Math.max(Math.abs(x - low), floor) / Math.max(Math.abs(x - high), floor)) / 2;
        double[] q = Legendre.recur(z, q0, z * q0 - 1);
        for (int k = 0; k < ORDER; k++) {
            sum += 2 * coefficient(k) * q[k];
        }
        return sum;
    }

    /** The mass to the left of {@code x}. */
    public double massBelow(double x) {
        if (x <= low || x >= high) {
            return x <= low ? 0 : mass;
        }
        if (!halves.isEmpty()) {
            return halves.get(0).massBelow(x) + halves.get(1).massBelow(x);
        }
        double z = (x - low) / radius() - 1;
        double[] p = Legendre.polynomials(z);
        double sum = coefficient(0) * (z + 1);
        for (int k = 1; k < ORDER; k++) {
            sum += coefficient(k) * (p[k + 1] - p[k - 1]) / (2 * k + 1);
        }
        return sum * radius();
    }

    /** The point with this much mass to its left. */
    public double locate(double massBelow) {
        if (!halves.isEmpty()) {
            Segment left = halves.get(0);
            return massBelow <= left.mass
                    ? left.locate(massBelow)
                    : halves.get(1).locate(massBelow - left.mass);
        }
        if (massBelow <= 0 || massBelow >= mass) {
            return massBelow <= 0 ? low : high;
        }
        return Roots.between(low, high, x -> massBelow(x) - massBelow);
    }

    /** The density's coefficient of P_k. */
    double coefficient(int k) {
        double sum = 0;
        for (int i = 0; i < ORDER; i++) {
            sum += masses[i] * Legendre.AT_NODES[i][k];
        }
        return sum * (k + 0.5) / radius();
    }
}

package org.oamp.paper.simulation;

import java.util.function.DoubleUnaryOperator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.numerics.quadrature.Roots;

/**
 * The eigenvalues of a diagonal matrix plus y y', and the coordinates of y and of one more vector on its eigenvectors.
 *
 * <p>There is one root of 1 = sum of y^2 / (x - diagonal) above each diagonal entry, and its eigenvector is proportional to
 * y / (x - diagonal). No eigenvector is ever formed.
 */
final class RankOneUpdate {
    /** With this few poles near, narrowing the interval again costs more than it saves. */
    private static final int FEW_POLES = 64;

    /** An entry of y that is exactly zero would put a root on its pole. */
    private static final double LEAST_ENTRY = 1e-50;

    private final double[] poles;
    private final double[] update;
    private final double[] passenger;
    private final double ceiling;

    private final double[] values;
    private final double[] updateCoordinates;
    private final double[] passengerCoordinates;

    private record SecularSums(PoleSums secular, PoleSums squaredNorm, PoleSums passenger) {
        SecularSums within(double low, double high) {
            return new SecularSums(
                    secular.within(low, high), squaredNorm.within(low, high), passenger.within(low, high));
        }
    }

    /** The diagonal ascends, and so do the results. */
    RankOneUpdate(double[] diagonal, double[] y, double[] passenger) {
        int order = diagonal.length;
        poles = diagonal.clone();
        for (int i = 1; i < order; i++) {
            poles[i] = Math.max(poles[i], poles[i - 1] + 4 * Math.ulp(poles[i - 1]));
        }
        update = Vectors.of(order, i -> Math.abs(y[i]) < LEAST_ENTRY ? LEAST_ENTRY : y[i]);
        this.passenger = passenger;
        // No root moves by more than |y|^2, so the last one lies in the lower half of its interval.
        ceiling = poles[order - 1] + 4 * Math.max(Block.dot(update, update), Math.ulp(poles[order - 1]));
        values = new double[order];
        updateCoordinates = new double[order];
        passengerCoordinates = new double[order];
        double[] squares = Vectors.of(order, i -> update[i] * update[i]);
        solve(
                0,
                order,
                new SecularSums(
                        new PoleSums(poles, squares, false),
                        new PoleSums(poles, squares, true),
                        new PoleSums(poles, Vectors.of(order, i -> update[i] * passenger[i]), false)));
    }

    double[] values() {
        return values;
    }

    double[] updateCoordinates() {
        return updateCoordinates;
    }

    double[] passengerCoordinates() {
        return passengerCoordinates;
    }

    private void solve(int from, int to, SecularSums sums) {
        if (to - from == 1 || sums.secular.nearCount() <= FEW_POLES) {
            for (int root = from; root < to; root++) {
                solve(root, sums);
            }
        } else {
            int middle = (from + to) >>> 1;
            solve(from, middle, sums.within(bound(from), bound(middle)));
            solve(middle, to, sums.within(bound(middle), bound(to)));
        }
    }

    /** Finds the root as an offset from the nearer pole, since its eigenvector needs that offset to full precision. */
    private void solve(int root, SecularSums sums) {
        double width = bound(root + 1) - bound(root);
        boolean inLowerHalf = secular(root, sums).applyAsDouble(width / 2) > 0;
        int pole = inLowerHalf ? root : root + 1;
        double offset = inLowerHalf
                ? Roots.between(0, 0.75 * width, secular(pole, sums))
                : Roots.between(-0.75 * width, 0, secular(pole, sums));
        double entry = update[pole] / offset;
        double norm = Math.sqrt(entry * entry + sums.squaredNorm.beside(pole, offset));
        values[root] = poles[pole] + offset;
        updateCoordinates[root] = 1 / norm;
        passengerCoordinates[root] = (entry * passenger[pole] + sums.passenger.beside(pole, offset)) / norm;
    }

    /** The secular function times the offset from a pole, which makes it smooth there. */
    private DoubleUnaryOperator secular(int pole, SecularSums sums) {
        return offset -> offset * (1 - sums.secular.beside(pole, offset)) - update[pole] * update[pole];
    }

    private double bound(int index) {
        return index < poles.length ? poles[index] : ceiling;
    }
}

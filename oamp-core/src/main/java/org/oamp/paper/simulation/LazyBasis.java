package org.oamp.paper.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;

/**
 * A uniformly random basis that is drawn only as far as it is used: Y. M. Lu's Householder dice.
 *
 * <p>Given what it has done to earlier vectors, a Haar matrix sends the new part of the next one to a uniformly random
 * direction among those still free. Each use therefore stores two vectors, and all answers are exactly those of one matrix.
 */
final class LazyBasis implements Basis {
    private final int length;
    private final int rank;
    private final RandomGenerator random;
    private final Frame entries = new Frame();
    private final Frame spectral = new Frame();

    /** A basis that is uniform among those on which the signal has the direction of these coordinates. */
    LazyBasis(double[] signal, double[] coordinates, int rank, RandomGenerator random) {
        length = signal.length;
        this.rank = rank;
        this.random = random;
        entries.extend(signal.clone());
        spectral.extend(coordinates.clone());
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public double[] coordinates(double[] vector) {
        return Arrays.copyOf(carry(vector.clone(), entries, spectral), rank);
    }

    @Override
    public double[] combine(double[] coordinates) {
        return carry(Arrays.copyOf(coordinates, length), spectral, entries);
    }

    private double[] carry(double[] vector, Frame from, Frame to) {
        from.enter(vector);
        if (from.normals.size() < length) {
            from.extend(vector);
            to.extend(Vectors.gaussian(length, random));
        }
        to.leave(vector);
        return vector;
    }

    /** Reflections that take the directions met so far to the first axes. Its methods work in place. */
    private static final class Frame {
        /** Each has a squared length of two, or is zero. */
        private final List<double[]> normals = new ArrayList<>();

        void enter(double[] vector) {
            normals.forEach(normal -> reflect(normal, vector));
        }

        void leave(double[] vector) {
            for (int k = normals.size() - 1; k >= 0; k--) {
                reflect(normals.get(k), vector);
            }
        }

        /** Adds the reflection that takes what an entered vector has beyond the used axes to the next one. */
        void extend(double[] vector) {
            int axis = normals.size();
            double[] normal = vector.clone();
            Arrays.fill(normal, 0, axis + 1, 0);
            double head = vector[axis];
            double tail = Block.dot(normal, normal);
            double norm = Math.sqrt(head * head + tail);
            // head - norm, without the cancellation.
            normal[axis] = head > 0 ? -tail / (head + norm) : head - norm;
            double scale = Math.sqrt(2.0 / normal.length) * Vectors.normaliser(normal);
            Arrays.setAll(normal, i -> scale * normal[i]);
            normals.add(normal);
            reflect(normal, vector);
        }

        private static void reflect(double[] normal, double[] vector) {
            double along = Block.dot(normal, vector);
            for (int i = 0; i < vector.length; i++) {
                vector[i] -= along * normal[i];
            }
        }
    }
}

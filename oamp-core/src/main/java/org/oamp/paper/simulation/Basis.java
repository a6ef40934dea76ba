package org.oamp.paper.simulation;

import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;

/** The singular vectors of one side, as many as the shorter side has entries. */
interface Basis {
    int length();

    /** The product of a vector with each of them. */
    double[] coordinates(double[] vector);

    /** Their sum, each times its coordinate. */
    double[] combine(double[] coordinates);

    /** Vectors that are held in memory. */
    record Stored(Block vectors) implements Basis {
        @Override
        public int length() {
            return vectors.length();
        }

        @Override
        public double[] coordinates(double[] vector) {
            return Vectors.of(vectors.width(), k -> Block.dot(vectors.vector(k), vector));
        }

        @Override
        public double[] combine(double[] coordinates) {
            return vectors.times(SmallMatrix.row(coordinates).transpose()).vector(0);
        }
    }
}

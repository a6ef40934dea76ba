package org.oamp.paper.methods;

import java.util.List;
import org.oamp.api.Interval;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** Singular values at which functions of the noise are tabulated. The last is zero, for the null space. */
final class NoiseGrid {
    private static final int NODES_PER_BAND = 512;

    private final double[] singularValues;
    private final Sides<double[]> weights;

    /** Nodes are even in the angle whose cosine spans a band, which makes the rule spectral at square-root edges. */
    NoiseGrid(Ensemble ensemble) {
        List<Interval> bands = ensemble.law().support();
        int count = bands.size() * NODES_PER_BAND;
        singularValues = new double[count + 1];
        double[] masses = new double[count];
        double total = 0;
        for (int i = 0; i < count; i++) {
            Interval band = bands.get(i / NODES_PER_BAND);
            double angle = Math.PI * (i % NODES_PER_BAND + 0.5) / NODES_PER_BAND;
            double radius = (band.high() - band.low()) / 2;
            double eigenvalue = band.low() + radius * (1 - Math.cos(angle));
            singularValues[i] = Math.sqrt(eigenvalue);
            masses[i] = ensemble.law().density(eigenvalue) * radius * Math.sin(angle);
            total += masses[i];
        }
        double[] probabilities = Vectors.scaled(1 / total, masses);
        weights = Sides.of(ensemble::bulkShare)
                .map(share -> Vectors.of(count + 1, i -> i < count ? share * probabilities[i] : 1 - share));
    }

    int size() {
        return singularValues.length;
    }

    double singularValue(int node) {
        return singularValues[node];
    }

    double average(Side side, double[] values) {
        return Block.dot(weights.get(side), values);
    }

    double averageProduct(Side side, double[] one, double[] other) {
        return average(side, Vectors.of(size(), i -> one[i] * other[i]));
    }
}

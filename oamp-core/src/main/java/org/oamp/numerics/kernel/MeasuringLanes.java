package org.oamp.numerics.kernel;

import static org.oamp.numerics.kernel.DoubleLanes.DOUBLES;
import static org.oamp.numerics.kernel.FloatLanes.FLOATS;
import static org.oamp.numerics.kernel.MultiplyAdd.multiplyAdd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/** {@link VectorKernel}'s loops for measuring a matrix, a line at a time. */
final class MeasuringLanes {
    private MeasuringLanes() {}

    /** The lanes of the largest absolute value. */
    static float[] largest(float[] entries, int from, int to) {
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector largest = zero;
        for (int i = from; i < to; i += FLOATS.length()) {
            largest = FloatVector.fromArray(FLOATS, entries, i).abs().max(largest);
        }
        float[] lanes = new float[FLOATS.length()];
        zero.add(largest).intoArray(lanes, 0);
        return lanes;
    }

    /** The lanes of the line's total. */
    static double[] tally(double[] line, double offset, double weight, Terms terms, double[] totals, int to) {
        double[] offsets = terms.offsets(), weights = terms.weights();
        DoubleVector factor = DoubleVector.broadcast(DOUBLES, terms.factor());
        DoubleVector shift = DoubleVector.broadcast(DOUBLES, -offset);
        DoubleVector lineWeight = DoubleVector.broadcast(DOUBLES, weight);
        // x (slope x + intercept) is x or its square, without a branch that could have the loop compiled again.
        DoubleVector slope = DoubleVector.broadcast(DOUBLES, terms.power() - 1.0);
        DoubleVector intercept = DoubleVector.broadcast(DOUBLES, 2.0 - terms.power());
        DoubleVector zero = DoubleVector.zero(DOUBLES);
        DoubleVector total = zero;
        for (int i = 0; i < to; i += DOUBLES.length()) {
            DoubleVector centred = multiplyAdd(DoubleVector.fromArray(DOUBLES, line, i), factor, shift)
                    .sub(DoubleVector.fromArray(DOUBLES, offsets, i));
            DoubleVector term = centred.mul(multiplyAdd(centred, slope, intercept));
            total = multiplyAdd(term, DoubleVector.fromArray(DOUBLES, weights, i), total);
            multiplyAdd(term, lineWeight, DoubleVector.fromArray(DOUBLES, totals, i))
                    .intoArray(totals, i);
        }
        double[] lanes = new double[DOUBLES.length()];
        zero.add(total).intoArray(lanes, 0);
        return lanes;
    }
}

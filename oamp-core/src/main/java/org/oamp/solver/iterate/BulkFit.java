package org.oamp.solver.iterate;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.solver.noise.Chance;
import org.oamp.solver.spectrum.Expansion;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;

/**
 * Whether the denoisers' messages lie along the top of the bulk as the model says they should.
 *
 * <p>Their coordinates on a triplet have covariance R + R K^-1 R. Noise that is not rotationally invariant puts more than
 * that on the largest singular vectors, and the filter, which trusts those most, would feed it back.
 *
 * @param chiSquare the mean chi-square for each degree of freedom, which is near one if the model holds
 */
public record BulkFit(double chiSquare, double degreesOfFreedom) {
    /** Weights rise smoothly over this share of the bulk, so that a short Lanczos run can integrate them. */
    private static final double TOP_SHARE = 0.1;

    /** A planted signal near its threshold reaches 2, because the filter at the edge is then sensitive to its strength. */
    private static final double LARGEST_CHI_SQUARE = 2.5;

    /** A denoiser that gains nothing sends only sampling noise, which this much covers. */
    private static final double LEAST_GAIN = 0.02;

    static BulkFit of(List<Node> bulk, Expansion input, DoubleFunction<SmallMatrix> prior, SmallMatrix gained) {
        DoubleUnaryOperator weight = weights(bulk);
        double sum = 0;
        for (int i = 0; i < input.eigenvalues().size(); i++) {
            double eigenvalue = input.eigenvalues().get(i);
            if (weight.applyAsDouble(eigenvalue) > 0) {
                SmallMatrix covariance = gained.plusIdentity(LEAST_GAIN)
                        .plus(gained.times(prior.apply(eigenvalue).inverse()).times(gained));
                SmallMatrix row = input.coordinates().rowAt(i);
                sum += weight.applyAsDouble(eigenvalue)
                        * row.times(covariance.inverse()).dot(row);
            }
        }
        double coordinateCount = Spectrum.count(bulk) * gained.rows();
        double meanWeight = Spectrum.average(bulk, weight);
        double meanSquareWeight = Spectrum.average(bulk, x -> Math.pow(weight.applyAsDouble(x), 2));
        return new BulkFit(
                sum / (coordinateCount * meanWeight), coordinateCount * meanWeight * meanWeight / meanSquareWeight);
    }

    boolean fails() {
        return chiSquare > Math.max(LARGEST_CHI_SQUARE, 1 + Chance.BEYOND * Math.sqrt(2 / degreesOfFreedom));
    }

    private static DoubleUnaryOperator weights(List<Node> bulk) {
        int foot = 0;
        double wanted = TOP_SHARE * Spectrum.count(bulk);
        for (double count = 0; foot < bulk.size() - 1 && count < wanted; foot++) {
            count += bulk.get(foot).count();
        }
        double low = bulk.get(foot).value();
        double width = bulk.get(0).value() - low;
        return x -> x <= low ? 0 : Math.min(1, Math.pow((x - low) / width, 2));
    }
}

package org.oamp.solver.law;

import java.util.List;
import java.util.Optional;
import org.oamp.api.Stieltjes;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.theory.Outlier;
import org.oamp.theory.SignalPrecision;

/**
 * The noise of one matrix, in the operator's units. The solver cannot tell a given law from a learned one.
 *
 * @param above the nodes above the bulk, from the top down, each of which is a signal's
 * @param inner those below the bulk and in its gaps
 * @param bulk the others, from the top down
 * @param scale what the law's eigenvalues are multiplied by. A learned law has a mean of one
 * @param detectionLevel how large an eigenvalue must be to be told from the bulk, at this size of matrix
 * @param outliers how many of the nodes above would be taken for signals if no rank were given
 * @param fitsSpectrum whether the bulk is as wide as a given law says, or for a learned one, has an edge
 */
public record BulkModel(
        List<Node> above,
        List<Node> inner,
        List<Node> bulk,
        double aspectRatio,
        double scale,
        double detectionLevel,
        int outliers,
        boolean fitsSpectrum,
        Transforms law) {
    /** The Stieltjes transform and its derivative at a point off the bulk. */
    public record OffBulk(double value, double slope) {}

    /** What follows from the law of the bulk. */
    public interface Transforms {
        OffBulk offBulk(double eigenvalue);

        /** The signal's precision at the nearest point of the bulk. */
        SignalPrecision precisionInBulk(double theta, double eigenvalue);

        /** The signal's precision in the null space. */
        double nullPrecision(double theta);

        /** Whether a signal of this strength should have an inner outlier that has not been seen. */
        boolean expectsMoreOutliers(double theta);

        double density(double eigenvalue);
    }

    public Optional<Outlier> outlierAt(double eigenvalue) {
        OffBulk s = law.offBulk(eigenvalue);
        return Outlier.at(eigenvalue, aspectRatio, s.value, s.slope);
    }

    /** The strength that puts an outlier at this eigenvalue above the bulk. */
    public double thetaAt(double eigenvalue) {
        return 1 / Math.sqrt(Outlier.cTransform(eigenvalue, aspectRatio, law.offBulk(eigenvalue).value));
    }

    public SignalPrecision precisionOffBulk(double theta, double eigenvalue) {
        return SignalPrecision.of(theta, aspectRatio, eigenvalue, new Stieltjes(law.offBulk(eigenvalue).value, 0));
    }
}

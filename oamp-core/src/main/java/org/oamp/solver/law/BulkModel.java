package org.oamp.solver.law;

import java.util.List;
import java.util.Optional;
import org.oamp.api.Stieltjes;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.theory.Outlier;
import org.oamp.theory.SignalPrecision;

/** The noise of one matrix, in the operator's units. The solver cannot tell a given law from a learned one. */
public interface BulkModel {
    /** The Stieltjes transform and its derivative at a point off the bulk. */
    record Transform(double value, double slope) {}

    /** The nodes above the bulk, from the top down, each of which is a signal's. */
    List<Node> above();

    /** The nodes below the bulk and in its gaps. */
    List<Node> inner();

    /** The remaining nodes, from the top down. */
    List<Node> bulk();

    double aspectRatio();

    /** What the law's eigenvalues are multiplied by. A learned law has a mean of one. */
    double scale();

    Transform transformOffBulk(double eigenvalue);

    /** The signal's precision at the nearest point of the bulk. */
    SignalPrecision precisionInBulk(double theta, double eigenvalue);

    /** The signal's precision in the null space. */
    double nullPrecision(double theta);

    /** The upper edge of the bulk. */
    double edge();

    /** How large an eigenvalue must be to be told from the bulk, at this size of matrix. */
    double detectionLevel();

    /** Whether the model expects a signal of this strength to have an inner outlier that has not been seen. */
    boolean expectsMoreOutliers(double theta);

    /** How many of the nodes above the bulk would be taken for signals if no rank were given. */
    int clearOutliers();

    /** Whether the bulk is as the model needs it: as wide as a given law says, or for a learned one, with an edge. */
    boolean fitsSpectrum();

    /** The density of the bulk's eigenvalues. */
    double density(double eigenvalue);

    default Optional<Outlier> outlierAt(double eigenvalue) {
        Transform s = transformOffBulk(eigenvalue);
        return Outlier.at(eigenvalue, aspectRatio(), s.value, s.slope);
    }

    /** The strength that puts an outlier at this eigenvalue above the bulk. */
    default double thetaAt(double eigenvalue) {
        return 1 / Math.sqrt(Outlier.cTransform(eigenvalue, aspectRatio(), transformOffBulk(eigenvalue).value));
    }

    default SignalPrecision precisionOffBulk(double theta, double eigenvalue) {
        return SignalPrecision.of(
                theta, aspectRatio(), eigenvalue, new Stieltjes(transformOffBulk(eigenvalue).value, 0));
    }
}

package org.oamp.paper.methods;

import java.util.List;
import org.oamp.common.Signs;
import org.oamp.theory.Outlier;
import org.oamp.theory.Sides;

/**
 * What state evolution needs to know of a start.
 *
 * @param outliers those whose vectors it combines, or none if it is independent of the matrix
 * @param overlaps its squared cosines with the signals
 */
public record Origin(List<Outlier> outliers, Sides<Double> overlaps) {
    public static Origin guess(double cosine) {
        return new Origin(List.of(), new Sides<>(cosine * cosine, cosine * cosine));
    }

    public static Origin of(List<Outlier> outliers) {
        return new Origin(outliers, Outlier.totalMasses(outliers));
    }

    public boolean isSpectral() {
        return !outliers.isEmpty();
    }

    /** The best combination of the outliers. With none it is zero, which leaves the priors' means and the side information. */
    public Sides<double[]> iterates(Observed observed, Signs method) {
        return isSpectral()
                ? new SpectralEstimates(observed, outliers).combined(method)
                : observed.hints().map(hints -> new double[hints.length]);
    }
}

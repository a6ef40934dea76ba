package org.oamp.laws;

import org.oamp.api.Interval;

/**
 * A kernel density estimate with square-root edges, as the spectra of random matrices have. An estimate that jumped at
 * an edge would predict an outlier there at every signal strength.
 *
 * <p>With x = centre - radius cos(t), such a density is odd in t, so Gaussian smoothing in t damps its sine series.
 */
final class SmoothedBand {
    private final Interval extent;
    private final double[] sineCoefficients;

    SmoothedBand(Interval extent, double[] sample) {
        this.extent = extent;
        double bandwidth = Math.pow(sample.length, -0.4);
        // Beyond this many terms the damping is below 1e-14.
        sineCoefficients = new double[(int) Math.ceil(8 / bandwidth)];
        for (double x : sample) {
            double t = angle(x);
            for (int j = 1; j < sineCoefficients.length; j++) {
                sineCoefficients[j] += Math.sin(j * t) / Math.sin(t);
            }
        }
        // Dividing by the first term's damping keeps the band's mass at the size of its sample.
        for (int j = 1; j < sineCoefficients.length; j++) {
            double damping = Math.exp(-(j * j - 1) * bandwidth * bandwidth / 2);
            sineCoefficients[j] *= damping * 4 / (Math.PI * (extent.high() - extent.low()));
        }
    }

    Interval extent() {
        return extent;
    }

    /** Values of the sample per unit length. */
    double density(double x) {
        if (!extent.contains(x)) {
            return 0;
        }
        double t = angle(x);
        double sum = 0;
        for (int j = 1; j < sineCoefficients.length; j++) {
            sum += sineCoefficients[j] * Math.sin(j * t);
        }
        return Math.max(0, sum);
    }

    private double angle(double x) {
        return 2 * Math.atan2(Math.sqrt(x - extent.low()), Math.sqrt(extent.high() - x));
    }
}

package org.oamp.solver.prior;

/** A Gaussian prior, whose variance may grow in a straight line with a row's level of noise. */
record SignalVariance(double base, double slope) {
    /** The least variance of a signal, in units of its noise. */
    private static final double LEAST_SIGNAL = 1e-3;

    /** By moments, in which a row that is noisier than most counts for less. Its noise is the usual one times its level. */
    static SignalVariance fit(double[] seen, double noise, double[] levels, boolean mayGrow) {
        double total = 0, level = 0, squaredLevel = 0, excess = 0, product = 0;
        for (int i = 0; i < seen.length; i++) {
            double weight = levels[i] > 1 ? 1 / levels[i] : 1;
            double over = seen[i] * seen[i] - noise * levels[i];
            total += weight;
            level += weight * levels[i];
            squaredLevel += weight * levels[i] * levels[i];
            excess += weight * over;
            product += weight * over * levels[i];
        }
        double mean = Math.max(LEAST_SIGNAL * noise, excess / total);
        double spread = squaredLevel - level * level / total;
        double slope = mayGrow && spread > 0.1 * squaredLevel
                ? Math.max(0, Math.min(mean * total / level, (product - excess * level / total) / spread))
                : 0;
        return new SignalVariance(Math.max(0, mean - slope * level / total), slope);
    }

    double at(double level) {
        return base + slope * level;
    }

    /** Writes each row's posterior mean and variance. */
    void shrink(double[] seen, double noise, double[] levels, double[] means, double[] variances) {
        for (int i = 0; i < seen.length; i++) {
            double kept = noise == 0 ? 1 : at(levels[i]) / (at(levels[i]) + noise * levels[i]);
            means[i] = kept * seen[i];
            variances[i] = kept * noise * levels[i];
        }
    }
}

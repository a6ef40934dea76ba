package org.oamp.distribution;

import org.oamp.api.Posterior;

/** Merges the pieces of a posterior. Weights stay in logarithms and variances are never differences, so tails survive. */
final class PosteriorSum {
    private double logWeight = Double.NEGATIVE_INFINITY;
    private double mean;
    private double variance;

    void add(double pieceLogWeight, double pieceMean, double pieceVariance) {
        if (pieceLogWeight == Double.NEGATIVE_INFINITY) {
            return;
        }
        double odds = Math.exp(-Math.abs(pieceLogWeight - logWeight));
        double larger = 1 / (1 + odds);
        double smaller = odds / (1 + odds);
        double pieceShare = pieceLogWeight > logWeight ? larger : smaller;
        double oldShare = pieceLogWeight > logWeight ? smaller : larger;
        double distance = pieceMean - mean;
        variance = oldShare * variance + pieceShare * pieceVariance + oldShare * pieceShare * distance * distance;
        mean = oldShare * mean + pieceShare * pieceMean;
        logWeight = Math.max(logWeight, pieceLogWeight) + Math.log1p(odds);
    }

    double logWeight() {
        return logWeight;
    }

    /** The posterior, with the logarithm of the factor that all the weights left out. */
    Posterior result(double logFactor) {
        return new Posterior(mean, variance, logWeight + logFactor);
    }
}

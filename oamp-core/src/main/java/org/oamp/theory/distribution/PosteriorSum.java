package org.oamp.theory.distribution;

import org.oamp.api.Posterior;

/** Merges the pieces of a posterior. Weights stay in logarithms and variances are never differences, so tails survive. */
final class PosteriorSum {
    /** The largest of the pieces' log-weights, and their total weight in units of it. */
    private double peak = Double.NEGATIVE_INFINITY;

    private double total;
    private double mean;
    private double variance;

    void add(double pieceLogWeight, double pieceMean, double pieceVariance) {
        if (pieceLogWeight == Double.NEGATIVE_INFINITY) {
            return;
        }
        double odds = Math.exp(-Math.abs(pieceLogWeight - peak));
        double piece = pieceLogWeight > peak ? 1 : odds;
        double old = pieceLogWeight > peak ? total * odds : total;
        peak = Math.max(peak, pieceLogWeight);
        total = old + piece;
        double pieceShare = piece / total;
        double oldShare = old / total;
        double distance = pieceMean - mean;
        variance = oldShare * variance + pieceShare * pieceVariance + oldShare * pieceShare * distance * distance;
        mean = oldShare * mean + pieceShare * pieceMean;
    }

    double logWeight() {
        return peak + Math.log(total);
    }

    /** The posterior, with the logarithm of the factor that all the weights left out. */
    Posterior result(double logFactor) {
        return new Posterior(mean, variance, logWeight() + logFactor);
    }
}

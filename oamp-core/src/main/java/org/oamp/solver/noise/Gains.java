package org.oamp.solver.noise;

import java.util.Arrays;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Sides;

/** Compares and scales the factors that rows and columns are multiplied by. */
public final class Gains {
    /** A change in the logarithms of the gains that costs PCA about a percent, and is not worth a round. */
    public static final double SETTLED = 0.05;

    /** Twice the usual deviation, as a variance. Less is not worth a user's look. */
    private static final double FAR = 4;

    /** The share of matrices in which chance alone would name a line. */
    private static final double FALSE_ALARMS = 0.05;

    private Gains() {}

    /** The root mean square change in the logarithms, on the side where it is larger. */
    public static double distance(Sides<double[]> one, Sides<double[]> other) {
        return Math.max(distance(one.u(), other.u()), distance(one.v(), other.v()));
    }

    private static double distance(double[] one, double[] other) {
        double[] ratios = Vectors.quotients(Quantiles.sample(one), Quantiles.sample(other));
        return Vectors.rootMeanSquare(
                Arrays.stream(ratios).filter(ratio -> ratio > 0).map(Math::log).toArray());
    }

    /** The lines whose noise is far above the usual, and further out than the others' median distance explains, by Bonferroni's bound. */
    public static Subset farNoisier(double[] variances) {
        double[] sample = Vectors.map(Quantiles.sample(variances), Math::log);
        double[] logs = Arrays.stream(sample).filter(Double::isFinite).toArray();
        double usual = Quantiles.median(logs);
        double spread = Quantiles.deviation(Arrays.stream(logs).map(log -> log - usual));
        double least = Math.exp(usual
                + Math.max(Math.log(FAR), spread * Math.sqrt(2 * Math.log(variances.length / FALSE_ALARMS))));
        return Subset.where(variances.length, line -> variances[line] > least && Double.isFinite(variances[line]));
    }
}

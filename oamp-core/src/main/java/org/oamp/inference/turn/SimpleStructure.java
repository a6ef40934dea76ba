package org.oamp.inference.turn;

import org.oamp.common.Rotation;
import org.oamp.inference.law.Tables;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;

/** The rotations of R's {@code varimax} and {@code promax}, with their defaults. */
public final class SimpleStructure {
    private static final int MOST_SWEEPS = 1000;

    /** In radians. */
    private static final double SETTLED = 1e-7;

    /** Promax's power. */
    private static final int POWER = 4;

    private SimpleStructure() {}

    /** What the loadings are multiplied by. They must be independent, and carry their components' standard deviations. */
    public static SmallMatrix of(Rotation rotation, Block loadings) {
        if (rotation == Rotation.NONE || loadings.width() < 2) {
            return SmallMatrix.identity(loadings.width());
        }
        SmallMatrix varimax = varimax(loadings);
        return rotation == Rotation.VARIMAX ? varimax : varimax.times(promax(loadings.times(varimax)));
    }

    /** Kaiser's (1958) turns of one pair at a time, each to its best angle, on rows of unit length. */
    private static SmallMatrix varimax(Block loadings) {
        double[] lengths = Vectors.map(loadings.rowSquares(), Math::sqrt);
        Subset rows = Subset.where(lengths.length, j -> lengths[j] > 0);
        Block turned = rows.gather(loadings.rowsDivided(lengths));
        int width = turned.width();
        Block turn = Block.of(SmallMatrix.identity(width));
        double largest = Math.PI;
        for (int sweep = 0; sweep < MOST_SWEEPS && largest > SETTLED; sweep++) {
            largest = 0;
            for (int a = 0; a < width; a++) {
                for (int b = a + 1; b < width; b++) {
                    double angle = bestAngle(turned.vector(a), turned.vector(b));
                    rotate(turned.vector(a), turned.vector(b), angle);
                    rotate(turn.vector(a), turn.vector(b), angle);
                    largest = Math.max(largest, Math.abs(angle));
                }
            }
        }
        return SmallMatrix.of(width, width, turn::get);
    }

    private static double bestAngle(double[] x, double[] y) {
        double sumU = 0, sumV = 0, squares = 0, products = 0;
        for (int j = 0; j < x.length; j++) {
            double u = x[j] * x[j] - y[j] * y[j];
            double v = 2 * x[j] * y[j];
            sumU += u;
            sumV += v;
            squares += u * u - v * v;
            products += 2 * u * v;
        }
        return Math.atan2(products - 2 * sumU * sumV / x.length, squares - (sumU * sumU - sumV * sumV) / x.length) / 4;
    }

    private static void rotate(double[] x, double[] y, double angle) {
        double cos = Math.cos(angle), sin = Math.sin(angle);
        for (int j = 0; j < x.length; j++) {
            double first = cos * x[j] + sin * y[j];
            y[j] = cos * y[j] - sin * x[j];
            x[j] = first;
        }
    }

    /** Least squares toward the loadings' powers (Hendrickson and White 1964), scaled so that the scores have unit variance. */
    private static SmallMatrix promax(Block loadings) {
        Block target =
                loadings.mapped(own -> own * Math.pow(Math.abs(own), POWER - 1)).normalized();
        SmallMatrix toward = Tables.coefficients(loadings, target);
        SmallMatrix covariance = Tables.power(toward.transpose().times(toward), -1);
        return toward.times(SmallMatrix.diagonal(toward.columns(), c -> Math.sqrt(covariance.get(c, c))));
    }
}

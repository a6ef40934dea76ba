package org.oamp.inference.label;

import java.util.Arrays;
import java.util.List;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.numerics.linalg.Vectors;

/**
 * Labelled rows, and what they say of the label of another: by a bell for each label, and by the vote of its nearest neighbours,
 * which can follow a label of any shape.
 */
final class Examples {
    private static final int NEIGHBOURS = 20;

    /** A row is as far from the others as its few nearest are. */
    private static final int NEAREST = 5;

    /** What all labels share counts as so many rows in each one's covariance, and one more for each component. */
    private static final double PRIOR_ROWS = 20;

    /** The bells are Student's, so that one far component does not decide. */
    private static final double TAILS = 8;

    /** Of the variance among all the rows. It keeps labels that have no spread apart. */
    private static final double RIDGE = 1e-6;

    private final double[][] rows;
    private final int[] labels;
    private final double[] counts;

    private final List<Bell> bells;

    /**
     * A label's place and shape.
     *
     * @param whitener to coordinates in which its covariance is the identity
     * @param volume the logarithm of that covariance's determinant
     */
    private record Bell(SmallMatrix mean, SmallMatrix whitener, SmallMatrix squares, double volume) {
        static Bell of(double[] mean, SmallMatrix covariance) {
            SymmetricEigen eigen = SymmetricEigen.of(mean.length, covariance::get);
            double[] values = Vectors.of(mean.length, c -> Math.max(eigen.value(c), Math.ulp(eigen.value(0) + 1)));
            SmallMatrix whitener = SmallMatrix.of(
                    mean.length, mean.length, (a, c) -> eigen.vectors().get(a, c) / Math.sqrt(values[c]));
            return new Bell(
                    SmallMatrix.row(mean), whitener, whitener.squares(), Vectors.total(Vectors.map(values, Math::log)));
        }
    }

    /**
     * What the examples say of one row.
     *
     * @param bells each label's log-density
     * @param votes the logarithm of each label's density among the neighbours
     * @param toLabel the squared Mahalanobis distance to the nearest label, with the row's own errors allowed for
     * @param toRows the squared distance to the nearest rows, discounted for the same
     * @param sharpness the share of the row's scatter about a label that the examples have too
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Opinion(double[] bells, double[] votes, double toLabel, double toRows, double sharpness) {}

    /** The labels are numbered from zero, and there are so many kinds. */
    Examples(Block places, int[] labels, int kinds) {
        this.labels = labels;

        rows = places.toRows();
        int width = places.width();
        counts = new double[kinds];
        double[][] centres = new double[kinds][width];
        Arrays.stream(labels).forEach(label -> counts[label]++);
        for (int i = 0; i < rows.length; i++) {
            Block.add(1 / counts[labels[i]], rows[i], centres[labels[i]]);
        }
        Block within = Block.of(rows.length, width, (i, c) -> rows[i][c] - centres[labels[i]][c]);
        SmallMatrix scatter = within.inner(within);
        double freedom = Math.max(1, rows.length - kinds);
        // Few rows say little of the correlations, which are drawn toward none.
        double trust = freedom / (freedom + width);
        SmallMatrix pooled = SmallMatrix.of(
                width,
                width,
                (a, b) -> a == b
                        ? scatter.get(a, a) / freedom + RIDGE * places.meanSquare(a)
                        : trust * scatter.get(a, b) / freedom);
        double prior = PRIOR_ROWS + width;
        bells = Vectors.each(kinds, label -> {
            Block own = Subset.where(labels.length, i -> labels[i] == label).gather(within);
            // The label's mean is in doubt too.
            double factor = (1 + 1 / Math.max(1, counts[label])) / (Math.max(0, counts[label] - 1) + prior);
            return Bell.of(
                    centres[label],
                    (own.length() == 0 ? pooled.times(prior) : own.inner(own).plus(prior, pooled)).times(factor));
        });
    }

    /** The excess is the variance of each of the row's errors, beyond that of the examples'. */
    Opinion of(double[] row, double[] excess) {
        double[] densities = new double[bells.size()];
        double toLabel = Double.POSITIVE_INFINITY;
        double widening = 0;
        for (int label = 0; label < densities.length; label++) {
            Bell bell = bells.get(label);
            SmallMatrix white = SmallMatrix.row(row).minus(bell.mean).times(bell.whitener);
            SmallMatrix blur = SmallMatrix.row(excess).times(bell.squares);
            double distance = Vectors.total(row.length, c -> white.get(0, c) * white.get(0, c) / (1 + blur.get(0, c)));
            double volume = bell.volume + Vectors.total(row.length, c -> Math.log1p(blur.get(0, c)));
            densities[label] = -(volume + (TAILS + row.length) * Math.log1p(distance / TAILS)) / 2;
            toLabel = Math.min(toLabel, distance);
            widening += Vectors.total(row.length, c -> blur.get(0, c)) / row.length * counts[label] / rows.length;
        }
        double[] squares = Vectors.of(rows.length, i -> squaredDistance(row, rows[i]));
        int[] near = nearest(squares);
        double[] votes = new double[counts.length];
        for (int place = 0; place < near.length; place++) {
            // The nearer count for more.
            votes[labels[near[place]]] += 1 / Math.sqrt(1.0 + place);
        }
        // A row with wide errors has its neighbours partly by chance.
        double sharpness = 1 / (1 + widening);
        int few = Math.min(NEAREST, near.length);
        return new Opinion(
                densities,
                Vectors.of(
                        votes.length,
                        label -> sharpness * Math.log(votes[label] / Math.max(1, counts[label]) + 1.0 / rows.length)),
                toLabel,
                Vectors.total(few, place -> squares[near[place]]) / few * sharpness,
                sharpness);
    }

    private static double squaredDistance(double[] x, double[] y) {
        double sum = 0;
        for (int c = 0; c < x.length; c++) {
            sum += (x[c] - y[c]) * (x[c] - y[c]);
        }
        return sum;
    }

    private static int[] nearest(double[] squares) {
        int[] near = new int[Math.min(NEIGHBOURS, squares.length)];
        for (int i = 0; i < squares.length; i++) {
            int place = Math.min(i, near.length);
            for (; place > 0 && squares[near[place - 1]] > squares[i]; place--) {
                if (place < near.length) {
                    near[place] = near[place - 1];
                }
            }
            if (place < near.length) {
                near[place] = i;
            }
        }
        return near;
    }
}

package org.oamp.solver.rank;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.theory.Side;

/**
 * Variables that a fit does not see, so that what its scores explain of them trusts no model. They are dealt out in runs,
 * and so share little noise with the rest.
 *
 * @param side the variables' side of the operator
 */
public record LeftOut(Side side, Subset lines, int length) {
    /** One run in so many is left out. That costs the fit an eighth of its information until they rejoin. */
    private static final int FOLDS = 8;

    private static final int RUNS = 8 * FOLDS;

    public static LeftOut of(Side side, int length) {
        return new LeftOut(
                side, Subset.where(length, line -> (long) line * RUNS / length % FOLDS == FOLDS / 2), length);
    }

    /** Whether each run has a variable. */
    public static boolean isPossible(int length) {
        return length >= RUNS;
    }

    /** None of the variables, under which nothing is ever worse. */
    public static LeftOut none(Side side, int length) {
        return new LeftOut(side, Subset.range(length, 0, 0), length);
    }

    /** One for each variable that is used, and zero for each that is left out. */
    public double[] mask() {
        return lines.scatter(Block.zero(lines.size(), 1), 1).vector(0);
    }

    public double usedShare() {
        return 1 - (double) lines.size() / length;
    }

    public Operator hiddenFrom(Operator operator) {
        double[] mask = mask();
        return new MappedOperator(operator, side, x -> x.rowsScaled(mask), usedShare() * operator.sumOfSquares());
    }

    /** The sum of squares that regression on some scores explains in each variable left out, given their product with the matrix. */
    public double[] explained(Block scores, Block product) {
        SmallMatrix gram = scores.inner(scores);
        SmallMatrix whitener = gram.plus(SmallMatrix.diagonal(gram.rows(), c -> 1e-9 * gram.get(c, c)))
                .whitener();
        double[][] rows = lines.gather(product).times(whitener.transpose()).toRows();
        return Arrays.stream(rows).mapToDouble(row -> Block.dot(row, row)).toArray();
    }

    /** By what share one fit explains more than another. */
    public static double gain(double[] explained, double[] other) {
        return other.length == 0
                ? 0
                : Arrays.stream(explained).sum() / Arrays.stream(other).sum() - 1;
    }

    /** Whether one fit explains less than another, by more than so many standard errors of their difference. */
    public static boolean isWorse(double[] explained, double[] other, double errors) {
        double[] differences = IntStream.range(0, other.length)
                .mapToDouble(j -> explained[j] - other[j])
                .toArray();
        return Arrays.stream(differences).sum() < -errors * Math.sqrt(Block.dot(differences, differences));
    }
}

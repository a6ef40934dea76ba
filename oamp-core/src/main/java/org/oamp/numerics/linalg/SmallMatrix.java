package org.oamp.numerics.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.oamp.numerics.kernel.Fused;

/** An immutable matrix of few entries, such as a covariance among components. */
public final class SmallMatrix {
    /** A product with fewer rows or columns takes less time than laying it out for the kernel does. */
    private static final int WORTH_KERNEL = 24;

    private final int rows;
    private final int columns;
    private final double[] entries;

    @FunctionalInterface
    public interface Entry {
        double at(int row, int column);
    }

    private SmallMatrix(int rows, int columns, double[] entries) {
        this.rows = rows;
        this.columns = columns;
        this.entries = entries;
    }

    public static SmallMatrix of(int rows, int columns, Entry entry) {
        double[] entries = new double[rows * columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                entries[i * columns + j] = entry.at(i, j);
            }
        }
        return new SmallMatrix(rows, columns, entries);
    }

    public static SmallMatrix zero(int rows, int columns) {
        return new SmallMatrix(rows, columns, new double[rows * columns]);
    }

    public static SmallMatrix identity(int order) {
        return diagonal(order, i -> 1);
    }

    public static SmallMatrix diagonal(int order, IntToDoubleFunction entry) {
        double[] entries = new double[order * order];
        for (int i = 0; i < order; i++) {
            entries[i * order + i] = entry.applyAsDouble(i);
        }
        return new SmallMatrix(order, order, entries);
    }

    /** The sum of a term for each of one or more items. */
    public static <T> SmallMatrix sum(List<T> items, Function<T, SmallMatrix> term) {
        return items.stream().map(term).reduce(SmallMatrix::plus).orElseThrow();
    }

    public static SmallMatrix row(double... entries) {
        return new SmallMatrix(1, entries.length, entries.clone());
    }

    /** Single rows of this length, one below another. */
    public static SmallMatrix stacked(List<SmallMatrix> rows, int columns) {
        return of(rows.size(), columns, (i, j) -> rows.get(i).get(0, j));
    }

    /** Square matrices placed along a diagonal. */
    public static SmallMatrix blockDiagonal(SmallMatrix first, SmallMatrix second) {
        int order = first.rows + second.rows;
        double[] entries = new double[order * order];
        for (int i = 0; i < order; i++) {
            SmallMatrix part = i < first.rows ? first : second;
            int start = i < first.rows ? 0 : first.rows;
            System.arraycopy(part.entries, (i - start) * part.columns, entries, i * order + start, part.columns);
        }
        return new SmallMatrix(order, order, entries);
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public double get(int row, int column) {
        return entries[row * columns + column];
    }

    public SmallMatrix rowAt(int row) {
        return new SmallMatrix(1, columns, copyOfRow(row));
    }

    public double[] copyOfRow(int row) {
        return Arrays.copyOfRange(entries, row * columns, (row + 1) * columns);
    }

    double[][] toRows() {
        double[][] all = new double[rows][];
        Arrays.setAll(all, this::copyOfRow);
        return all;
    }

    /** The square part whose rows and columns run from {@code from} up to {@code to}, exclusive. */
    public SmallMatrix diagonalBlock(int from, int to) {
        return of(to - from, to - from, (i, j) -> get(from + i, from + j));
    }

    public SmallMatrix firstColumns(int count) {
        return of(rows, count, this::get);
    }

    /** The square of each entry. */
    public SmallMatrix squares() {
        return of(rows, columns, (i, j) -> get(i, j) * get(i, j));
    }

    public SmallMatrix transpose() {
        double[] turned = new double[entries.length];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                turned[j * rows + i] = entries[i * columns + j];
            }
        }
        return new SmallMatrix(columns, rows, turned);
    }

    public SmallMatrix plus(SmallMatrix other) {
        return plus(1, other);
    }

    public SmallMatrix minus(SmallMatrix other) {
        return plus(-1, other);
    }

    /** This plus {@code factor} times the other. */
    public SmallMatrix plus(double factor, SmallMatrix other) {
        double[] sum = entries.clone();
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * other.entries[i];
        }
        return new SmallMatrix(rows, columns, sum);
    }

    public SmallMatrix plusIdentity(double factor) {
        return plus(factor, identity(rows));
    }

    public SmallMatrix times(double factor) {
        return zero(rows, columns).plus(factor, this);
    }

    public SmallMatrix times(SmallMatrix other) {
        double[] product = new double[rows * other.columns];
        if (Math.min(rows, other.columns) >= WORTH_KERNEL) {
            Block byRow = new Block(other.columns, other.toRows()).times(transpose());
            for (int i = 0; i < rows; i++) {
                System.arraycopy(byRow.vector(i), 0, product, i * other.columns, other.columns);
            }
            return new SmallMatrix(rows, other.columns, product);
        }
        for (int i = 0; i < rows; i++) {
            for (int l = 0; l < columns; l++) {
                double factor = get(i, l);
                for (int j = 0, at = i * other.columns; j < other.columns; j++, at++) {
                    product[at] = Fused.multiplyAdd(factor, other.get(l, j), product[at]);
                }
            }
        }
        return new SmallMatrix(rows, other.columns, product);
    }

    /** W' M W: this covariance, for the combinations in the columns of W. */
    public SmallMatrix combined(SmallMatrix weights) {
        return weights.transpose().times(this).times(weights);
    }

    /** The sum of the products of corresponding entries. */
    public double dot(SmallMatrix other) {
        return Block.dot(entries, other.entries);
    }

    boolean isDiagonal() {
        for (int at = 0; at < entries.length; at++) {
            if (entries[at] != 0 && at % (rows + 1) != 0) {
                return false;
            }
        }
        return rows == columns;
    }

    public double trace() {
        return dot(identity(rows));
    }

    /**
     * The inverse of a symmetric positive definite matrix.
     *
     * @throws NumericalBreakdownException if it is not one
     */
    public SmallMatrix inverse() {
        SmallMatrix whitener = whitener();
        return whitener.transpose().times(whitener);
    }

    /**
     * The lower triangular W with W A W' = I, for a symmetric positive definite A. The solver takes millions of these at
     * orders below ten, where a general library's set-up would be the whole cost.
     *
     * @throws NumericalBreakdownException if this is not positive definite
     */
    public SmallMatrix whitener() {
        int n = rows;
        double[] cholesky = new double[n * n];
        double[] inverse = new double[n * n];
        for (int i = 0; i < n; i++) {
            // The factor keeps a row's leading zeros, which are nearly all among a category's levels.
            int first = 0;
            while (first < i && get(i, first) == 0) {
                first++;
            }
            for (int j = first; j <= i; j++) {
                double rest = get(i, j) - dot(cholesky, i * n + first, j * n + first, j - first);
                if (j == i && !(rest > 0 && Double.isFinite(rest))) {
                    throw new NumericalBreakdownException("a covariance is not positive definite");
                }
                cholesky[i * n + j] = j == i ? Math.sqrt(rest) : rest / cholesky[j * n + j];
            }
            inverse[i * n + i] = 1 / cholesky[i * n + i];
            for (int l = first; l < i; l++) {
                add(-cholesky[i * n + l] * inverse[i * n + i], inverse, l * n, i * n, l + 1);
            }
        }
        return new SmallMatrix(n, n, inverse);
    }

    private static double dot(double[] entries, int one, int other, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += entries[one + i] * entries[other + i];
        }
        return sum;
    }

    private static void add(double factor, double[] entries, int from, int to, int count) {
        for (int i = 0; i < count; i++) {
            entries[to + i] += factor * entries[from + i];
        }
    }

    /** {@link Block#orthonormalizer} of the vectors that have these dot products. */
    public SmallMatrix orthonormalizer() {
        return plus(diagonal(rows, c -> get(c, c) > 0 ? 1e-12 * get(c, c) : 1))
                .whitener()
                .transpose();
    }

    /** The nearest symmetric matrix with no eigenvalue below {@code least}. */
    public SmallMatrix withEigenvaluesAtLeast(double least) {
        return withEigenvalues(value -> Math.max(value, least));
    }

    /** A function of this matrix's symmetric part. */
    public SmallMatrix withEigenvalues(DoubleUnaryOperator function) {
        SymmetricEigen eigen = SymmetricEigen.of(rows, (i, j) -> (get(i, j) + get(j, i)) / 2);
        Block axes = eigen.vectors();
        double[] images = Vectors.of(rows, i -> function.applyAsDouble(eigen.value(i)));
        SmallMatrix product =
                of(rows, rows, (i, a) -> axes.get(i, a) * images[a]).times(of(rows, rows, (a, j) -> axes.get(j, a)));
        return of(rows, rows, (i, j) -> product.get(Math.min(i, j), Math.max(i, j)));
    }
}

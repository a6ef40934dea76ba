package org.oamp.numerics.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/** The eigenvalues of a symmetric matrix from the largest down, and their orthonormal vectors. */
public final class SymmetricEigen {
    static {
        // Otherwise ojAlgo greets hardware that it does not know on standard output.
        System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
    }

    private final double[] values;
    private final Block vectors;

    private SymmetricEigen(double[] values, Block vectors) {
        this.values = values;
        this.vectors = vectors;
    }

    /**
     * Decomposes the matrix whose upper triangle {@code entry} gives.
     *
     * @throws NumericalBreakdownException if an entry is not finite
     */
    public static SymmetricEigen of(int order, SmallMatrix.Entry entry) {
        double largest = 0;
        for (int j = 0; j < order; j++) {
            for (int i = 0; i <= j; i++) {
                largest = Math.max(largest, Math.abs(entry.at(i, j)));
            }
        }
        if (!Double.isFinite(largest)) {
            throw new NumericalBreakdownException("a matrix to decompose is not finite");
        }
        if (order <= 1 || largest == 0) {
            return new SymmetricEigen(
                    IntStream.range(0, order).mapToDouble(i -> entry.at(i, i)).toArray(),
                    Block.of(order, order, (i, j) -> i == j ? 1 : 0));
        }
        return decompose(order, entry, largest);
    }

    /** The eigenvalues alone and from the least up, in a fraction of the time. The entries must be of about unit size. */
    public static double[] valuesOf(int order, SmallMatrix.Entry entry) {
        R064Store matrix = filled(order, entry, 1);
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(matrix, true);
        if (!eigen.computeValuesOnly(matrix)) {
            throw new NumericalBreakdownException("an eigendecomposition of order " + order + " failed");
        }
        return eigen.getEigenvalues().stream()
                .mapToDouble(value -> value.doubleValue())
                .sorted()
                .toArray();
    }

    /** Works at unit scale, because ojAlgo compares with zero in absolute terms. */
    private static SymmetricEigen decompose(int order, SmallMatrix.Entry entry, double scale) {
        R064Store matrix = filled(order, entry, scale);
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(matrix, true);
        if (!eigen.decompose(matrix)) {
            throw new NumericalBreakdownException("an eigendecomposition of order " + order + " failed");
        }
        MatrixStore<Double> diagonal = eigen.getD();
        MatrixStore<Double> basis = eigen.getV();
        // ojAlgo orders by magnitude, if at all.
        int[] descending = IntStream.range(0, order)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -diagonal.doubleValue(i, i)))
                .mapToInt(i -> i)
                .toArray();
        return new SymmetricEigen(
                Arrays.stream(descending)
                        .mapToDouble(i -> scale * diagonal.doubleValue(i, i))
                        .toArray(),
                Block.of(order, order, (i, j) -> basis.doubleValue(i, descending[j])));
    }

    private static R064Store filled(int order, SmallMatrix.Entry entry, double scale) {
        R064Store matrix = R064Store.FACTORY.make(order, order);
        for (int j = 0; j < order; j++) {
            for (int i = 0; i < order; i++) {
                matrix.set(i, j, entry.at(Math.min(i, j), Math.max(i, j)) / scale);
            }
        }
        return matrix;
    }

    public int order() {
        return values.length;
    }

    public double value(int index) {
        return values[index];
    }

    public List<Double> values() {
        return Arrays.stream(values).boxed().toList();
    }

    public Block vectors() {
        return vectors;
    }
}

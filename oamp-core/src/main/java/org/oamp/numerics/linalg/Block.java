package org.oamp.numerics.linalg;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.oamp.numerics.kernel.Workers;

/**
 * A few vectors of one length, seen as the columns of a tall matrix.
 *
 * <p>Blocks share their arrays instead of copying them, so nobody writes to an array once it is in a block that has been
 * handed on.
 */
public final class Block implements Serializable {
    /** In entries. Handing over less work takes longer than doing it. */
    private static final int WORTH_THREADS = 50_000;

    private final int length;
    private final double[][] vectors;

    public Block(int length, double[]... vectors) {
        this.length = length;
        this.vectors = vectors;
    }

    public static Block zero(int length, int width) {
        return new Block(length, new double[width][length]);
    }

    /** The block with {@code entry.at(position, vector)} in each place. */
    public static Block of(int length, int width, SmallMatrix.Entry entry) {
        double[][] vectors = new double[width][length];
        for (int j = 0; j < width; j++) {
            for (int i = 0; i < length; i++) {
                vectors[j][i] = entry.at(i, j);
            }
        }
        return new Block(length, vectors);
    }

    /** A block of one vector, which is not copied. */
    public static Block of(double[] vector) {
        return new Block(vector.length, vector);
    }

    public static Block of(SmallMatrix entries) {
        return of(entries.rows(), entries.columns(), entries::get);
    }

    public static double dot(double[] x, double[] y) {
        // Four sums do not wait for one another.
        double a = 0, b = 0, c = 0, d = 0;
        int whole = x.length & -4;
        for (int i = 0; i < whole; i += 4) {
            a += x[i] * y[i];
            b += x[i + 1] * y[i + 1];
            c += x[i + 2] * y[i + 2];
            d += x[i + 3] * y[i + 3];
        }
        for (int i = whole; i < x.length; i++) {
            a += x[i] * y[i];
        }
        return (a + b) + (c + d);
    }

    public int length() {
        return length;
    }

    public int width() {
        return vectors.length;
    }

    public double[] vector(int index) {
        return vectors[index];
    }

    public double get(int position, int vector) {
        return vectors[vector][position];
    }

    public double sum(int vector) {
        double[] x = vectors[vector];
        double a = 0, b = 0, c = 0, d = 0;
        int whole = x.length & -4;
        for (int i = 0; i < whole; i += 4) {
            a += x[i];
            b += x[i + 1];
            c += x[i + 2];
            d += x[i + 3];
        }
        for (int i = whole; i < x.length; i++) {
            a += x[i];
        }
        return (a + b) + (c + d);
    }

    public double mean(int vector) {
        return sum(vector) / length;
    }

    public double meanSquare(int vector) {
        return dot(vectors[vector], vectors[vector]) / length;
    }

    public double norm(int vector) {
        return Math.sqrt(dot(vectors[vector], vectors[vector]));
    }

    /** Each row's sum of squares. Those of an orthonormal basis are the leverages. */
    public double[] rowSquares() {
        double[] sums = new double[length];
        IntStream.range(0, width()).forEach(c -> addSquares(1, vector(c), sums));
        return sums;
    }

    /** Each row's dot product with the other block's. */
    public double[] rowDots(Block other) {
        double[] sums = new double[length];
        IntStream.range(0, width()).forEach(c -> add(1, Vectors.products(vector(c), other.vector(c)), sums));
        return sums;
    }

    public boolean isFinite() {
        return IntStream.range(0, width()).allMatch(j -> Double.isFinite(meanSquare(j)));
    }

    /** The product of each entry with the other block's. */
    public Block entrywise(Block other) {
        return new Block(
                length,
                IntStream.range(0, width())
                        .mapToObj(j -> Vectors.products(vector(j), other.vector(j)))
                        .toArray(double[][]::new));
    }

    public Block mapped(DoubleUnaryOperator function) {
        return of(length, width(), (i, j) -> function.applyAsDouble(get(i, j)));
    }

    public SmallMatrix rowAt(int position) {
        return SmallMatrix.of(1, width(), (only, j) -> get(position, j));
    }

    /** A copy as an array of rows, each with one entry from every vector. */
    public double[][] toRows() {
        double[][] rows = new double[length][width()];
        for (int j = 0; j < width(); j++) {
            for (int i = 0; i < length; i++) {
                rows[i][j] = vectors[j][i];
            }
        }
        return rows;
    }

    /** The vectors from {@code from} up to {@code to}, exclusive. */
    public Block slice(int from, int to) {
        return new Block(length, Arrays.copyOfRange(vectors, from, to));
    }

    public Block select(int[] indices) {
        return new Block(length, Arrays.stream(indices).mapToObj(this::vector).toArray(double[][]::new));
    }

    /** These vectors, followed by the other's. */
    public Block append(Block other) {
        double[][] all = Arrays.copyOf(vectors, width() + other.width());
        System.arraycopy(other.vectors, 0, all, width(), other.width());
        return new Block(length, all);
    }

    /** Each of these vectors, continued by the other's. */
    public Block above(Block other) {
        double[][] joined = new double[width()][];
        for (int j = 0; j < joined.length; j++) {
            joined[j] = Arrays.copyOf(vectors[j], length + other.length);
            System.arraycopy(other.vectors[j], 0, joined[j], length, other.length);
        }
        return new Block(length + other.length, joined);
    }

    public Block plus(Block other) {
        return plus(1, other);
    }

    public Block minus(Block other) {
        return plus(-1, other);
    }

    /** This plus {@code factor} times the other. */
    public Block plus(double factor, Block other) {
        double[][] sums = new double[width()][];
        for (int j = 0; j < sums.length; j++) {
            sums[j] = vectors[j].clone();
            add(factor, other.vectors[j], sums[j]);
        }
        return new Block(length, sums);
    }

    /** Each vector times its own factor. */
    public Block scaled(IntToDoubleFunction factor) {
        double[] factors = IntStream.range(0, width()).mapToDouble(factor).toArray();
        Block scaled = zero(length, width());
        for (int j = 0; j < factors.length; j++) {
            add(factors[j], vectors[j], scaled.vectors[j]);
        }
        return scaled;
    }

    /** Each row times its own factor. */
    public Block rowsScaled(double[] factors) {
        Block scaled = zero(length, width());
        for (int j = 0; j < width(); j++) {
            multiply(factors, vectors[j], scaled.vectors[j]);
        }
        return scaled;
    }

    /** Each row over its own divisor, or zero where that is zero. */
    public Block rowsDivided(double[] divisors) {
        return rowsScaled(Arrays.stream(divisors)
                .map(divisor -> divisor == 0 ? 0 : 1 / divisor)
                .toArray());
    }

    /** Each vector at unit length, unless it is zero. */
    public Block normalized() {
        return scaled(j -> norm(j) == 0 ? 0 : 1 / norm(j));
    }

    /** The dot product of each of these vectors (a row of the result) with each of the other's. */
    public SmallMatrix inner(Block other) {
        return PanelProducts.payFor(this)
                ? PanelProducts.inner(this, other)
                : SmallMatrix.of(width(), other.width(), (i, j) -> dot(vectors[i], other.vectors[j]));
    }

    /** One combination of these vectors for each column of {@code weights}. */
    public Block times(SmallMatrix weights) {
        if (PanelProducts.payFor(this)) {
            return PanelProducts.times(this, weights);
        }
        Block product = zero(length, weights.columns());
        for (int i = 0; i < width(); i++) {
            for (int j = 0; j < product.width(); j++) {
                add(weights.get(i, j), vectors[i], product.vectors[j]);
            }
        }
        return product;
    }

    /** What is left of these vectors once their parts along an orthonormal block are taken out. */
    public Block orthogonalTo(Block orthonormal) {
        if (orthonormal.width() == 0) {
            return this;
        }
        Block rest = orthonormal.times(orthonormal.inner(this).times(-1));
        for (int j = 0; j < width(); j++) {
            add(1, vectors[j], rest.vectors[j]);
        }
        return rest;
    }

    /** The upper triangular weights that make these vectors orthonormal in turn. One that adds nothing new comes out short. */
    public SmallMatrix orthonormalizer() {
        SmallMatrix gram = inner(this);
        SmallMatrix ridge = SmallMatrix.diagonal(width(), c -> gram.get(c, c) > 0 ? 1e-12 * gram.get(c, c) : 1);
        return gram.plus(ridge).whitener().transpose();
    }

    /** Applies a function that treats each vector by itself, with the vectors dealt out to the threads in pairs. */
    public Block byParts(Workers workers, UnaryOperator<Block> function) {
        return (long) length * width() < WORTH_THREADS
                ? function.apply(this)
                : workers
                        .overRanges(
                                (width() + 1) / 2,
                                (from, to) -> function.apply(slice(2 * from, Math.min(width(), 2 * to))))
                        .stream()
                        .reduce(Block::append)
                        .orElseThrow();
    }

    /** Adds a multiple of one array to another. */
    public static void add(double factor, double[] term, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    /** Adds a multiple of one array's squares to another. */
    public static void addSquares(double factor, double[] values, double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * values[i] * values[i];
        }
    }

    private static void multiply(double[] x, double[] y, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = x[i] * y[i];
        }
    }

    /** Checks a block where it passes from one stage to another. */
    public void requireShape(String name, int wantedLength, int wantedWidth) {
        if (length != wantedLength || width() != wantedWidth) {
            throw new IllegalArgumentException(
                    name + " must be " + wantedLength + " x " + wantedWidth + ", got " + length + " x " + width());
        }
    }
}

package org.oamp.numerics.linalg;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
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
public sealed class Block implements Serializable permits SparseBlock {
    /** In entries. Handing over less work takes longer than doing it. */
    private static final int WORTH_THREADS = 50_000;

    private final int length;
    private final double[][] vectors;

    /** For each row, one entry and the vector that it lies in. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Layer(int[] vectors, double[] values) implements Serializable {}

    public Block(int length, double[]... vectors) {
        this.length = length;
        this.vectors = vectors;
    }

    public static Block zero(int length, int width) {
        return byVector(length, width, j -> new double[length]);
    }

    /** The block of these vectors, which several threads may make at once. */
    public static Block byVector(int length, int width, IntFunction<double[]> vector) {
        double[][] vectors = new double[width][];
        Workers.RangeTask<Integer> task = (from, to) -> {
            for (int j = from; j < to; j++) {
                vectors[j] = vector.apply(j);
            }
            return to;
        };
        if ((long) length * width < WORTH_THREADS) {
            task.run(0, width);
        } else {
            Workers.idle().overRanges(width, task);
        }
        return new Block(length, vectors);
    }

    /** The first block's vectors, each continued by those of the others in turn. */
    public static Block stacked(List<Block> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        int length = parts.stream().mapToInt(Block::length).sum();
        return byVector(length, parts.get(0).width(), j -> {
            double[] joined = Arrays.copyOf(parts.get(0).vector(j), length);
            for (int p = 1, at = parts.get(0).length; p < parts.size(); at += parts.get(p++).length) {
                System.arraycopy(parts.get(p).vector(j), 0, joined, at, parts.get(p).length);
            }
            return joined;
        });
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

    /** Multiples of one vector. */
    public static Block outer(double[] vector, int width, IntToDoubleFunction factor) {
        return byVector(vector.length, width, j -> Vectors.scaled(factor.applyAsDouble(j), vector));
    }

    /** A vector for each of so many groups, with a one in the rows of its members. A row with a negative group is in none. */
    public static Block indicators(int[] groups, int count) {
        double[] ones = Vectors.of(groups.length, i -> groups[i] < 0 ? 0 : 1);
        Layer layer = new Layer(Vectors.map(groups, group -> Math.max(0, group)), ones);
        return SparseBlock.of(groups.length, count, List.of(layer));
    }

    /** A block of one vector, which is not copied. */
    public static Block of(double[] vector) {
        return new Block(vector.length, vector);
    }

    public static Block of(SmallMatrix entries) {
        return new Block(entries.rows(), entries.transpose().toRows());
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

    double[][] vectors() {
        return vectors;
    }

    /** Whether it has far fewer {@link #layers} than vectors. Its vectors are then copies, and cannot be written to. */
    public boolean isSparse() {
        return false;
    }

    /** The same block with plain vectors, for work that asks for each of them again and again. */
    public Block dense() {
        return new Block(length, vectors());
    }

    /** Those that add up to this block. */
    public List<Layer> layers() {
        return Vectors.each(width(), j -> {
            int[] own = new int[length];
            Arrays.fill(own, j);
            return new Layer(own, vectors[j]);
        });
    }

    int depth() {
        return width();
    }

    public double get(int position, int vector) {
        return vectors[vector][position];
    }

    public double sum(int vector) {
        double[] x = vector(vector);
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
        return dot(vector(vector), vector(vector)) / length;
    }

    /** The sum of a vector's squares, each times its row's weight. */
    public double squaresUnder(double[] weights, int vector) {
        double[] x = vector(vector);
        double even = 0, odd = length % 2 == 0 ? 0 : weights[0] * x[0] * x[0];
        for (int i = length % 2; i < length; i += 2) {
            even += weights[i] * x[i] * x[i];
            odd += weights[i + 1] * x[i + 1] * x[i + 1];
        }
        return even + odd;
    }

    public double norm(int vector) {
        return Math.sqrt(dot(vector(vector), vector(vector)));
    }

    /** Each row's sum of squares. Those of an orthonormal basis are the leverages. */
    public double[] rowSquares() {
        return rowSquares(c -> 1);
    }

    /** The same, with each vector times its own factor. */
    public double[] rowSquares(IntToDoubleFunction factor) {
        double[] sums = new double[length];
        IntStream.range(0, width()).forEach(c -> addSquares(Math.pow(factor.applyAsDouble(c), 2), vector(c), sums));
        return sums;
    }

    /** Each row's dot product with the other block's. */
    public double[] rowDots(Block other) {
        double[] sums = new double[length];
        IntStream.range(0, width()).forEach(c -> addProducts(vector(c), other.vector(c), sums));
        return sums;
    }

    /** Each row's dot product with that of the other block times some weights. */
    public double[] rowDots(Block other, SmallMatrix weights) {
        return rowDots(other.times(weights));
    }

    /** The dot product of one row with one of the other block. */
    public double rowDot(int position, Block other, int otherPosition) {
        if (other.isSparse()) {
            return other.rowDot(otherPosition, this, position);
        }
        double sum = 0;
        for (int c = 0; c < width(); c++) {
            sum += get(position, c) * other.get(otherPosition, c);
        }
        return sum;
    }

    /** Adds those of one row with each of the other's to an array. */
    public void addRowDots(int position, Block other, double[] into) {
        other.addCombination(row(position), into);
    }

    /** An array plus a combination of these vectors, at the cost of the weights that are not zero. With no vectors it is that very array. */
    public double[] plusCombination(double[] start, double[] weights) {
        double[] sum = width() == 0 ? start : start.clone();
        addCombination(weights, sum);
        return sum;
    }

    void addCombination(double[] weights, double[] into) {
        for (int c = 0; c < width(); c++) {
            if (weights[c] != 0) {
                add(weights[c], vector(c), into);
            }
        }
    }

    public boolean isFinite() {
        return IntStream.range(0, width()).allMatch(j -> Double.isFinite(meanSquare(j)));
    }

    /** The product of each entry with the other block's. */
    public Block entrywise(Block other) {
        return byVector(length, width(), j -> Vectors.products(vector(j), other.vector(j)));
    }

    /** Each entry over the other block's, or zero where that is zero. */
    public Block over(Block other) {
        return byVector(length, width(), j -> Vectors.quotients(vector(j), other.vector(j)));
    }

    public Block mapped(DoubleUnaryOperator function) {
        return byVector(length, width(), j -> Vectors.map(vector(j), function));
    }

    public SmallMatrix rowAt(int position) {
        return SmallMatrix.of(1, width(), (only, j) -> get(position, j));
    }

    /** A copy with the rows as vectors. */
    public Block transposed() {
        return byVector(width(), length, this::row);
    }

    /** A copy of one row. */
    public double[] row(int position) {
        double[] row = new double[vectors.length];
        for (int j = 0; j < row.length; j++) {
            row[j] = vectors[j][position];
        }
        return row;
    }

    /** A copy as an array of rows, each with one entry from every vector. */
    public double[][] toRows() {
        return transposed().vectors;
    }

    /** The vectors from {@code from} up to {@code to}, exclusive. */
    public Block slice(int from, int to) {
        return new Block(length, Arrays.copyOfRange(vectors, from, to));
    }

    Block rows(Subset wanted) {
        Block part = zero(wanted.size(), width());
        for (int j = 0; j < width(); j++) {
            wanted.gather(vector(j), part.vector(j));
        }
        return part;
    }

    public Block select(int[] indices) {
        return new Block(length, Arrays.stream(indices).mapToObj(this::vector).toArray(double[][]::new));
    }

    /** These vectors, followed by the other's. */
    public Block append(Block other) {
        if (isSparse() || other.isSparse()) {
            return SparseBlock.joined(this, other);
        }
        double[][] all = Arrays.copyOf(vectors, width() + other.width());
        System.arraycopy(other.vectors, 0, all, width(), other.width());
        return new Block(length, all);
    }

    /** The vectors of one or more blocks, in turn. */
    public static Block sideBySide(List<Block> parts) {
        return parts.stream().reduce(Block::append).orElseThrow();
    }

    /** The way back from {@link #sideBySide}: a part as wide as each of these. */
    public List<Block> splitLike(List<Block> parts) {
        List<Block> split = new ArrayList<>();
        for (int p = 0, first = 0; p < parts.size(); first += parts.get(p++).width()) {
            split.add(slice(first, first + parts.get(p).width()));
        }
        return split;
    }

    /** Each of these vectors, continued by the other's. */
    public Block above(Block other) {
        return stacked(List.of(this, other));
    }

    public Block plus(Block other) {
        return plus(1, other);
    }

    public Block minus(Block other) {
        return plus(-1, other);
    }

    /** This plus {@code factor} times the other. */
    public Block plus(double factor, Block other) {
        return byVector(length, width(), j -> Vectors.plus(vector(j), factor, other.vector(j)));
    }

    /** Each vector times its own factor. */
    public Block scaled(IntToDoubleFunction factor) {
        double[] factors = IntStream.range(0, width()).mapToDouble(factor).toArray();
        return byVector(length, width(), j -> Vectors.scaled(factors[j], vector(j)));
    }

    /** The first vectors, each times its own sign. Those that keep theirs are shared. */
    public Block signed(List<Double> signs) {
        return byVector(length, signs.size(), j -> signs.get(j) > 0 ? vector(j) : Vectors.scaled(-1, vector(j)));
    }

    /** Each vector plus its own number. */
    public Block shifted(IntToDoubleFunction shift) {
        double[] shifts = Vectors.of(width(), shift);
        return byVector(length, width(), j -> shifts[j] == 0 ? vector(j) : Vectors.shifted(vector(j), shifts[j]));
    }

    /** Each row times its own factor. Where all are one, as gains often are, it is this very block. */
    public Block rowsScaled(double[] factors) {
        return Vectors.areOnes(factors) ? this : byVector(length, width(), j -> Vectors.products(factors, vector(j)));
    }

    /** Each row over its own divisor, or zero where that is zero. */
    public Block rowsDivided(double[] divisors) {
        return Vectors.areOnes(divisors)
                ? this
                : rowsScaled(Vectors.quotients(Vectors.ones(divisors.length), divisors));
    }

    /** Each vector at unit length, unless it is zero. */
    public Block normalized() {
        return withNorms(1);
    }

    /** Each vector at this length, unless it is zero. */
    public Block withNorms(double wanted) {
        return byVector(length, width(), j -> {
            double norm = norm(j);
            return Vectors.scaled(norm == 0 ? 0 : wanted / norm, vector(j));
        });
    }

    /** The dot product of each of these vectors (a row of the result) with each of the other's. */
    public SmallMatrix inner(Block other) {
        if (width() * other.width() <= 2) {
            return SmallMatrix.of(width(), other.width(), (i, j) -> dot(vector(i), other.vector(j)));
        }

        // The kernel takes four of these vectors at a time, and two of the other's.
        return (width() <= 2 && other.width() > 2) || other.isSparse()
                ? other.inner(this).transpose()
                : PanelProducts.inner(this, other);
    }

    /** The same, in digits that do not depend on which other vectors are in this block. */
    public SmallMatrix innerOfEach(Block other) {
        return PanelProducts.inner(this, other, 1);
    }

    /** One combination of these vectors for each column of {@code weights}. */
    public Block times(SmallMatrix weights) {
        if (weights.isDiagonal()) {
            return scaled(c -> weights.get(c, c));
        }
        return times(weights, zero(length, weights.columns()));
    }

    /** The same, written over a block of that shape which nobody else holds. */
    public Block times(SmallMatrix weights, Block into) {
        return PanelProducts.times(this, weights, into);
    }

    /** The first rows of scratch, in the same arrays. Only {@link #innerOfEach} and products into a block know where they end. */
    public Block head(int rows) {
        return new Block(rows, vectors);
    }

    /** What is left of these vectors once their parts along an orthonormal block are taken out. */
    public Block orthogonalTo(Block orthonormal) {
        if (orthonormal.width() == 0) {
            return this;
        }
        Block rest = orthonormal.times(orthonormal.inner(this).times(-1));
        return byVector(length, width(), j -> {
            add(1, vector(j), rest.vector(j));
            return rest.vector(j);
        });
    }

    /** The upper triangular weights that make these vectors orthonormal in turn. One that adds nothing new comes out short. */
    public SmallMatrix orthonormalizer() {
        return inner(this).orthonormalizer();
    }

    /** Applies a function that treats each vector by itself, with the vectors dealt out to the idle threads. */
    public Block byParts(UnaryOperator<Block> function) {
        return (long) length * width() < WORTH_THREADS
                ? function.apply(this)
                : Workers.idle().overRanges(width(), (from, to) -> function.apply(slice(from, to))).stream()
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

    private static void addProducts(double[] x, double[] y, double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += x[i] * y[i];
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

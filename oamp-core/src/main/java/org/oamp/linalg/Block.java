package org.oamp.linalg;

import static org.oamp.kernel.Kernel.PANEL_LINES;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.oamp.kernel.Kernel;

/**
 * A few vectors of one length, seen as the columns of a tall matrix.
 *
 * <p>Blocks share their arrays instead of copying them, so nobody writes to an array once it is in a block that has been
 * handed on.
 */
public final class Block implements Serializable {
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

    public static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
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
        double sum = 0;
        for (double entry : vectors[vector]) {
            sum += entry;
        }
        return sum;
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

    public boolean isFinite() {
        return IntStream.range(0, width()).allMatch(j -> Double.isFinite(meanSquare(j)));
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

    /** The dot product of each of these vectors (a row of the result) with each of the other's. */
    public SmallMatrix inner(Block other) {
        double[] padding = new double[length];
        int pairs = (other.width() + 1) / 2;
        double[][] dots = new double[(width() + PANEL_LINES - 1) / PANEL_LINES][2 * pairs * PANEL_LINES];
        for (int p = 0; p < dots.length; p++) {
            double[][] panel = panel(p * PANEL_LINES, padding);
            for (int j = 0; j < other.width(); j += 2) {
                Kernel.best().dots(panel, other.vectors[j], other.vectorOr(j + 1, padding), dots[p], j * PANEL_LINES);
            }
        }
        return SmallMatrix.of(
                width(), other.width(), (i, j) -> dots[i / PANEL_LINES][j * PANEL_LINES + i % PANEL_LINES]);
    }

    /** One combination of these vectors for each column of {@code weights}. */
    public Block times(SmallMatrix weights) {
        double[] padding = new double[length];
        double[] discarded = new double[length];
        double[] tile = new double[2 * PANEL_LINES];
        Block product = zero(length, weights.columns());
        for (int first = 0; first < width(); first += PANEL_LINES) {
            double[][] panel = panel(first, padding);
            for (int j = 0; j < product.width(); j += 2) {
                for (int t = 0; t < tile.length; t++) {
                    int row = first + t % PANEL_LINES;
                    int column = j + t / PANEL_LINES;
                    tile[t] = row < width() && column < product.width() ? weights.get(row, column) : 0;
                }
                Kernel.best().accumulate(panel, tile, 0, product.vectors[j], product.vectorOr(j + 1, discarded));
            }
        }
        return product;
    }

    /** What is left of these vectors once their parts along an orthonormal block are taken out. */
    public Block orthogonalTo(Block orthonormal) {
        return minus(orthonormal.times(orthonormal.inner(this)));
    }

    private static void add(double factor, double[] term, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    private static void multiply(double[] x, double[] y, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = x[i] * y[i];
        }
    }

    private double[][] panel(int first, double[] padding) {
        double[][] panel = new double[PANEL_LINES][];
        Arrays.setAll(panel, line -> vectorOr(first + line, padding));
        return panel;
    }

    private double[] vectorOr(int index, double[] padding) {
        return index < vectors.length ? vectors[index] : padding;
    }
}

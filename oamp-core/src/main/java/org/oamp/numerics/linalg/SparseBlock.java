package org.oamp.numerics.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A block with a few entries in each row, as the indicators of a category's levels have, so that products with it are sums over
 * groups. It is kept as layers, each with one entry for every row. An operation that is not found here sees plain vectors, which
 * are made as it asks for them.
 */
final class SparseBlock extends Block {
    /** The kernel multiplies about so many entries in the time that it takes to use one of a layer. */
    private static final int KERNEL_LEAD = 16;

    private final List<Layer> layers;
    private final double[] sums;
    private final double[] squares;

    private SparseBlock(int length, int width, List<Layer> layers) {
        super(length, new double[width][]);
        this.layers = layers;
        sums = new double[width];
        squares = new double[width];
        for (Layer layer : layers) {
            for (int i = 0; i < length; i++) {
                sums[layer.vectors()[i]] += layer.values()[i];
                squares[layer.vectors()[i]] += layer.values()[i] * layer.values()[i];
            }
        }
    }

    /** The sum of some layers, of which no two have an entry in one place. It has plain vectors where those are faster. */
    static Block of(int length, int width, List<Layer> layers) {
        SparseBlock block = new SparseBlock(length, width, layers);
        return pays(layers.size(), width) ? block : block.dense();
    }

    static Block joined(Block first, Block second) {
        int width = first.width() + second.width();
        if (!pays(first.depth() + second.depth(), width)) {
            return first.dense().append(second.dense());
        }
        List<Layer> both = new ArrayList<>(first.layers());
        for (Layer own : second.layers()) {
            both.add(new Layer(Vectors.map(own.vectors(), j -> j + first.width()), own.values()));
        }
        return of(first.length(), width, both);
    }

    private static boolean pays(int layers, int width) {
        return KERNEL_LEAD * Math.max(1, layers) <= width;
    }

    @Override
    public boolean isSparse() {
        return true;
    }

    @Override
    public List<Layer> layers() {
        return layers;
    }

    @Override
    int depth() {
        return layers.size();
    }

    @Override
    public double[] vector(int index) {
        return Vectors.of(length(), i -> get(i, index));
    }

    @Override
    double[][] vectors() {
        double[][] all = new double[width()][length()];
        for (Layer layer : layers) {
            for (int i = 0; i < length(); i++) {
                all[layer.vectors()[i]][i] += layer.values()[i];
            }
        }
        return all;
    }

    @Override
    public double get(int position, int vector) {
        double entry = 0;
        for (Layer layer : layers) {
            entry += layer.vectors()[position] == vector ? layer.values()[position] : 0;
        }
        return entry;
    }

    @Override
    public double[] row(int position) {
        double[] row = new double[width()];
        layers.forEach(layer -> row[layer.vectors()[position]] += layer.values()[position]);
        return row;
    }

    @Override
    public double sum(int vector) {
        return sums[vector];
    }

    @Override
    public double norm(int vector) {
        return Math.sqrt(squares[vector]);
    }

    @Override
    public double[] rowSquares(IntToDoubleFunction factor) {
        double[] total = new double[length()];
        scaledLayers(factor).forEach(layer -> addSquares(1, layer.values(), total));
        return total;
    }

    @Override
    public Block slice(int from, int to) {
        List<Layer> kept = new ArrayList<>();
        for (Layer own : scaledLayers(j -> j >= from && j < to ? 1 : 0)) {
            if (Vectors.largest(own.values()) > 0) {
                int[] vectors = Vectors.map(own.vectors(), j -> j >= from && j < to ? j - from : 0);
                kept.add(new Layer(vectors, own.values()));
            }
        }
        return of(length(), to - from, kept);
    }

    @Override
    Block rows(Subset wanted) {
        return of(wanted.size(), width(), Vectors.each(layers, own -> {
            int[] vectors = Vectors.map(wanted.members(), i -> own.vectors()[i]);
            return new Layer(vectors, wanted.gather(Block.of(own.values())).vector(0));
        }));
    }

    @Override
    public Block scaled(IntToDoubleFunction factor) {
        return of(length(), width(), scaledLayers(factor));
    }

    @Override
    public Block withNorms(double wanted) {
        return scaled(j -> squares[j] == 0 ? 0 : wanted / norm(j));
    }

    @Override
    public Block rowsScaled(double[] factors) {
        return of(
                length(),
                width(),
                Vectors.each(layers, own -> new Layer(own.vectors(), Vectors.products(factors, own.values()))));
    }

    @Override
    public SmallMatrix inner(Block other) {
        double[][] dots = new double[other.width()][width()];
        for (Layer theirs : other.layers()) {
            for (Layer own : layers) {
                for (int i = 0; i < length(); i++) {
                    dots[theirs.vectors()[i]][own.vectors()[i]] += own.values()[i] * theirs.values()[i];
                }
            }
        }
        return SmallMatrix.of(width(), other.width(), (j, c) -> dots[c][j]);
    }

    @Override
    public Block times(SmallMatrix weights) {
        Block columns = Block.of(weights);
        return byVector(length(), weights.columns(), c -> {
            double[] sum = new double[length()];
            addCombination(columns.vector(c), sum);
            return sum;
        });
    }

    @Override
    public double rowDot(int position, Block other, int otherPosition) {
        double sum = 0;
        for (Layer layer : layers) {
            sum += layer.values()[position] * other.get(otherPosition, layer.vectors()[position]);
        }
        return sum;
    }

    @Override
    public void addRowDots(int position, Block other, double[] into) {
        layers.forEach(own -> add(own.values()[position], other.vector(own.vectors()[position]), into));
    }

    @Override
    void addCombination(double[] weights, double[] into) {
        for (Layer layer : layers) {
            for (int i = 0; i < into.length; i++) {
                into[i] += layer.values()[i] * weights[layer.vectors()[i]];
            }
        }
    }

    @Override
    public double[] rowDots(Block other, SmallMatrix weights) {
        double[] dots = new double[length()];
        for (Layer theirs : other.layers()) {
            for (Layer own : layers) {
                for (int i = 0; i < dots.length; i++) {
                    double weight = weights.get(theirs.vectors()[i], own.vectors()[i]);
                    dots[i] += own.values()[i] * theirs.values()[i] * weight;
                }
            }
        }
        return dots;
    }

    private List<Layer> scaledLayers(IntToDoubleFunction factor) {
        double[] factors = IntStream.range(0, width()).mapToDouble(factor).toArray();
        return Vectors.each(layers, own -> {
            double[] values = own.values().clone();
            Arrays.setAll(values, i -> values[i] * factors[own.vectors()[i]]);
            return new Layer(own.vectors(), values);
        });
    }
}

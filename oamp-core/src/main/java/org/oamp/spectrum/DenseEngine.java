package org.oamp.spectrum;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.oamp.linalg.Block;
import org.oamp.linalg.SmallMatrix;
import org.oamp.linalg.SymmetricEigen;
import org.oamp.matrix.Operator;

/** Decomposes Y Y' whole. It is exact up to rounding, and its cost grows with the cube of the shorter side. */
final class DenseEngine implements SpectralEngine {
    private static final int COLUMNS_PER_PASS = 32;

    private final SymmetricEigen eigen;
    private final List<Double> eigenvalues;
    private final Spectrum spectrum;

    DenseEngine(Operator operator) {
        Block gram = gram(operator.inDoublePrecision());
        eigen = SymmetricEigen.of(gram.length(), gram::get);
        eigenvalues = IntStream.range(0, eigen.order()).mapToObj(eigen::value).toList();
        List<Spectrum.Node> nodes = IntStream.range(0, eigen.order())
                .mapToObj(i -> new Spectrum.Node(i, eigen.value(i), 1, 0))
                .toList();
        spectrum = Spectrum.withoutZeros(nodes, Spectrum.EXACT, Engines.USUAL_PROBES, operator.columns());
    }

    @Override
    public Spectrum spectrum() {
        return spectrum;
    }

    @Override
    public boolean refine() {
        return false;
    }

    @Override
    public Block vectors(List<Spectrum.Node> nodes) {
        return eigen.vectors()
                .select(nodes.stream().mapToInt(Spectrum.Node::index).toArray());
    }

    @Override
    public Filtered apply(
            Block input, Block locked, DoubleFunction<SmallMatrix> filter, IntToDoubleFunction allowedError) {
        Expansion expansion = new Expansion(eigenvalues, eigen.vectors().inner(input));
        return new Filtered(eigen.vectors().times(expansion.filtered(filter)), expansion);
    }

    private static Block gram(Operator operator) {
        int order = operator.rows();
        Block gram = Block.zero(order, 0);
        while (gram.width() < order) {
            int first = gram.width();
            gram = gram.append(operator.gramTimes(
                    Block.of(order, Math.min(COLUMNS_PER_PASS, order - first), (i, j) -> i == first + j ? 1 : 0)));
        }
        return gram;
    }
}

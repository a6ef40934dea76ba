package org.oamp.solver.spectrum;

import java.util.List;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.theory.Sides;

/** Decomposes Y Y' whole. It is exact up to rounding, and its cost grows with the cube of the shorter side. */
public final class DenseEngine implements SpectralEngine {
    private final Operator operator;
    private final SymmetricEigen eigen;
    private final Spectrum spectrum;

    DenseEngine(Operator operator) {
        this.operator = operator;
        Block gram = operator.inDoublePrecision().gram();
        eigen = SymmetricEigen.of(gram.length(), gram::get);
        spectrum = Spectrum.exact(eigen.values(), operator.columns());
    }

    @Override
    public Spectrum spectrum() {
        return spectrum;
    }

    @Override
    public Block vectors(List<Spectrum.Node> nodes) {
        return eigen.vectors()
                .select(nodes.stream().mapToInt(Spectrum.Node::index).toArray());
    }

    @Override
    public Filtering filtering(Block locked, List<Spectrum.Node> bulk) {
        return (u, v, filter, allowedError) -> {
            Block input = u.append(operator.times(v).orthogonalTo(locked));
            Expansion expansion = new Expansion(eigen.values(), eigen.vectors().inner(input));
            Block output = eigen.vectors().times(expansion.filtered(filter));
            Block ofV = operator.transposeTimes(output.slice(u.width(), output.width()));
            return new Sides<>(output.slice(0, u.width()), ofV);
        };
    }

    /** The eigenvectors of the largest eigenvalues. */
    Block leading(int count) {
        return eigen.vectors().slice(0, count);
    }
}

package org.oamp.solver.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.GramSchmidt;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.SymmetricEigen;
import org.oamp.numerics.linalg.Vectors;

/** A growing orthonormal basis of the Krylov space of Y Y' from a block, kept orthogonal in full. */
final class BlockLanczos {
    private final UnaryOperator<Block> gram;

    private final SmallMatrix startCoordinates;

    /** The upper triangle of Y Y' in the basis, a column at a time. */
    private final List<double[]> projection = new ArrayList<>();

    private Block basis;

    /** The next vectors of the basis, not yet multiplied. */
    private Block frontier;

    /** How the product of the basis's last block spills into the frontier. */
    private SmallMatrix spill;

    private int steps;

    /** For any symmetric matrix, known by its products. */
    BlockLanczos(UnaryOperator<Block> gram, Block start) {
        this.gram = gram;
        basis = Block.zero(start.length(), 0);
        frontier = GramSchmidt.extend(basis, start);
        startCoordinates = frontier.inner(start);
        spill = SmallMatrix.zero(frontier.width(), 0);
    }

    int steps() {
        return steps;
    }

    /** The vectors that have these coordinates in the basis. */
    Block combine(Block coordinates) {
        return basis.times(SmallMatrix.of(basis.width(), coordinates.width(), coordinates::get));
    }

    /** Whether the space is invariant, so that all that follows from it is exact. */
    boolean isComplete() {
        return frontier.width() == 0;
    }

    /** Takes up to this many steps, of one pass each. */
    void advance(int more) {
        for (int step = 0; step < more && !isComplete(); step++) {
            Block product = gram.apply(frontier);
            basis = basis.append(frontier);
            Block columns = Block.of(basis.inner(product));
            IntStream.range(0, columns.width()).mapToObj(columns::vector).forEach(projection::add);
            frontier = GramSchmidt.extend(basis, product);
            spill = frontier.inner(product);
            steps++;
        }
    }

    /**
     * Takes a last step, by the frontier's product with Y' alone, which it returns. Its projection on itself stands in for the next spill, of
     * which it is twice the size or more in a bulk.
     */
    Block finish(UnaryOperator<Block> transposeTimes) {
        Block image = transposeTimes.apply(frontier);
        SmallMatrix own = image.inner(image);
        Block earlier = Block.zero(basis.width() - spill.columns(), frontier.width());
        Block columns = Block.stacked(List.of(earlier, Block.of(spill.transpose()), Block.of(own)));
        IntStream.range(0, columns.width()).mapToObj(columns::vector).forEach(projection::add);
        basis = basis.append(frontier);
        spill = own;
        steps++;
        return image;
    }

    /** The Ritz values, with their vectors in the basis. */
    SymmetricEigen ritzPairs() {
        return SymmetricEigen.of(basis.width(), (i, j) -> projection.get(j)[i]);
    }

    /** The starting block, in the Ritz vectors. */
    Expansion expandStart(SymmetricEigen ritz) {
        SmallMatrix leading = SmallMatrix.of(
                ritz.order(), startCoordinates.rows(), (i, j) -> ritz.vectors().get(j, i));
        return new Expansion(ritz.values(), leading.times(startCoordinates));
    }

    /** How many of the first Ritz pairs, up to a limit, have a residual within this share of their value. */
    int converged(SymmetricEigen ritz, int limit, double tolerance) {
        return Vectors.leading(limit, c -> residual(ritz, c) <= tolerance * ritz.value(c));
    }

    /** The length of Y Y' x - value x for one Ritz pair. */
    double residual(SymmetricEigen ritz, int index) {
        int first = basis.width() - spill.columns();
        SmallMatrix outside = spill.times(
                SmallMatrix.of(spill.columns(), 1, (i, j) -> ritz.vectors().get(first + i, index)));
        return Math.sqrt(outside.dot(outside));
    }
}

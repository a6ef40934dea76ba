package org.oamp.solver.spectrum;

import java.util.List;
import org.oamp.data.Operator;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.GramSchmidt;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.SymmetricEigen;

/**
 * An orthonormal basis that takes in new vectors at any time, and grows by their products with Y Y' in whichever directions
 * its user chooses. Directions and products are kept as coordinates in it. What is not yet multiplied is its frontier.
 */
final class KrylovSpace {
    private final Operator operator;
    private final Block locked;
    private Block basis;
    private Block multiplied = Block.zero(0, 0);
    private Block products = Block.zero(0, 0);

    /** The mean Rayleigh quotient of the last directions to be multiplied, or at first the bulk's mean. */
    private double diagonal;

    KrylovSpace(Operator operator, Block locked, List<Spectrum.Node> bulk) {
        this.operator = operator;
        this.locked = locked;
        basis = Block.zero(operator.rows(), 0);
        diagonal = Spectrum.average(bulk, x -> x);
    }

    int order() {
        return basis.width();
    }

    /** Widens the basis to hold these vectors, and returns their coordinates. */
    Block admit(Block vectors) {
        basis = basis.append(GramSchmidt.extend(locked.append(basis), vectors));
        multiplied = lengthened(multiplied);
        products = lengthened(products);
        return Block.of(basis.inner(vectors));
    }

    /** Coordinates from before the basis last grew, in the present one. */
    Block lengthened(Block coordinates) {
        return coordinates.above(Block.zero(order() - coordinates.length(), coordinates.width()));
    }

    Block vectorsAt(Block coordinates) {
        return basis.times(SmallMatrix.of(order(), coordinates.width(), coordinates::get));
    }

    Block onFrontier(Block coordinates) {
        return coordinates.orthogonalTo(multiplied);
    }

    /** One pass, which multiplies the frontier's part of some directions, and finds Y V. It returns their coordinates. */
    Block multiplyAndAdmit(Block wanted, Block v) {
        Block directions = GramSchmidt.extend(multiplied, wanted);
        return grow(directions, operator.gramTimesAndTimes(vectorsAt(directions), v));
    }

    /** One pass, which multiplies the frontier's part of some directions, and returns Y' Z. */
    Block multiplyAndTranspose(Block wanted, Block z) {
        Block directions = GramSchmidt.extend(multiplied, wanted);
        Operator.Products found = operator.gramTimesAndTransposeTimes(vectorsAt(directions), z);
        grow(directions, found.gram());
        return found.transposed().slice(directions.width(), directions.width() + z.width());
    }

    /** Admits vectors, of which the first are the products of these directions, and returns their coordinates. */
    private Block grow(Block directions, Block vectors) {
        Block found = admit(vectors);
        Block own = found.slice(0, directions.width());
        Block taken = lengthened(directions);
        multiplied = multiplied.append(taken);
        products = products.append(own);
        diagonal = own.width() == 0 ? diagonal : taken.inner(own).trace() / own.width();
        return found;
    }

    /**
     * The eigenpairs of Y Y' within the basis. All that is unknown of it is the frontier's product with itself, and within a
     * bulk that hardly changes from one Lanczos step to the next, so the last one stands in for it.
     */
    SymmetricEigen ritzPairs() {
        Block shifted = products.plus(-diagonal, multiplied);
        // The multiplied directions' products with one another would otherwise come from both triangles.
        Block half = shifted.plus(-0.5, multiplied.times(multiplied.inner(shifted)))
                .times(SmallMatrix.of(multiplied.width(), order(), (i, j) -> multiplied.get(j, i)));
        return SymmetricEigen.of(order(), (i, j) -> half.get(i, j) + half.get(j, i) + (i == j ? diagonal : 0));
    }
}

package org.oamp.data;

import java.util.List;
import java.util.function.UnaryOperator;
import org.oamp.numerics.linalg.Block;
import org.oamp.theory.Side;

/**
 * A matrix Y with no more rows than columns, known only by its products. It is all that the engines see of the data.
 *
 * <p>Each product reads the matrix once, whatever the width of the block, and leaves its argument unchanged.
 */
public interface Operator {
    int COLUMNS_PER_PASS = 128;

    /** Products with Y Y', and with Y'. */
    record Products(Block gram, Block transposed) {}

    /** An operator that is made from another, and has its shape, its precision and its count of passes. */
    interface Derived extends Operator {
        Operator base();

        @Override
        default int rows() {
            return base().rows();
        }

        @Override
        default int columns() {
            return base().columns();
        }

        @Override
        default boolean isInDoublePrecision() {
            return base().isInDoublePrecision();
        }

        @Override
        default int passes() {
            return base().passes();
        }
    }

    int rows();

    int columns();

    /** Y X. */
    default Block times(Block x) {
        return gramTimesAndTimes(Block.zero(rows(), 0), x);
    }

    /** Y' X. */
    default Block transposeTimes(Block x) {
        return gramTimesAndTransposeTimes(Block.zero(rows(), 0), x).transposed();
    }

    /** Y Y' X, fused into one pass. */
    default Block gramTimes(Block x) {
        return gramTimesAndTimes(x, Block.zero(columns(), 0));
    }

    /** Y Y' itself. Unless an operator knows better, it is multiplied with the identity, so many columns in a pass. */
    default Block gram() {
        Block gram = Block.zero(rows(), 0);
        while (gram.width() < rows()) {
            int first = gram.width();
            gram = gram.append(gramTimes(
                    Block.of(rows(), Math.min(COLUMNS_PER_PASS, rows() - first), (i, j) -> i == first + j ? 1 : 0)));
        }
        return gram;
    }

    /** Y Y' X followed by Y V, in that same pass. */
    Block gramTimesAndTimes(Block x, Block v);

    /** Y Y' X, and Y' X followed by Y' Z, in one pass. */
    Products gramTimesAndTransposeTimes(Block x, Block z);

    /** The diagonal of Y' U V'. */
    default double[] rowDots(Block u, Block v) {
        return v.rowDots(transposeTimes(u));
    }

    double sumOfSquares();

    /** The products of several blocks, by one of this operator's functions, in one pass. */
    static List<Block> inOnePass(UnaryOperator<Block> product, List<Block> blocks) {
        return product.apply(Block.sideBySide(blocks)).splitLike(blocks);
    }

    /** Y' X for vectors of the shorter side, and Y X for those of the longer. */
    default Block across(Side from, Block x) {
        return from == Side.U ? transposeTimes(x) : times(x);
    }

    /** The same matrix with its products taken in double, which is this very operator if they already are. */
    Operator inDoublePrecision();

    boolean isInDoublePrecision();

    /** How many times the matrix has been read, here and in the operators that are made from this one. */
    int passes();
}

package org.oamp.numerics.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

/** Each operation is compared with the same on plain vectors, which are written out here. */
class SparseBlockTest {
    private static final int ROWS = 500, LEVELS = 130, WIDTH = LEVELS + 2;

    private final RandomGenerator random = new SplittableRandom(1);
    private final int[] groups = random.ints(ROWS, -1, LEVELS).toArray();
    private final Block numbers = gaussian(ROWS, 2);
    private final Block sparse =
            numbers.slice(0, 1).append(Block.indicators(groups, LEVELS)).append(numbers.slice(1, 2));
    private final Block plain = Block.of(
            ROWS,
            WIDTH,
            (i, j) -> j == 0 ? numbers.get(i, 0) : j > LEVELS ? numbers.get(i, 1) : groups[i] == j - 1 ? 1 : 0);

    @Test
    void changesKeepItSparse() {
        double[] factors = Vectors.gaussian(ROWS, random);
        Subset some = Subset.where(ROWS, i -> i % 3 == 1);

        assertSparseAndAlike(block -> block);
        assertSparseAndAlike(block -> block.rowsScaled(factors).scaled(j -> j - 7));
        assertSparseAndAlike(Block::normalized);
        assertSparseAndAlike(block -> block.slice(20, WIDTH));
        assertSparseAndAlike(block -> block.append(block.scaled(j -> -1)));
        assertSparseAndAlike(some::gather);
    }

    @Test
    void fewLevelsAndManyNumbersArePlainVectors() {
        assertThat(Block.indicators(new int[] {1, -1, 0}, 2).toRows())
                .isDeepEqualTo(new double[][] {{0, 1}, {0, 0}, {1, 0}});
        assertThat(sparse.slice(0, 3).isSparse()).isFalse();
        assertThat(sparse.append(plain).isSparse()).isFalse();
        assertAlike(sparse.append(plain), plain.append(plain));
        assertAlike(sparse.shifted(j -> j), plain.shifted(j -> j));
    }

    @Test
    void productsAreThoseOfPlainVectors() {
        Block other = gaussian(ROWS, 5);
        SmallMatrix weights = SmallMatrix.of(WIDTH, 5, (j, c) -> random.nextGaussian());
        SmallMatrix square = SmallMatrix.of(WIDTH, WIDTH, (j, c) -> random.nextGaussian());

        assertAlike(Block.of(sparse.inner(other)), Block.of(plain.inner(other)));
        assertAlike(Block.of(other.inner(sparse)), Block.of(other.inner(plain)));
        assertAlike(Block.of(sparse.inner(sparse)), Block.of(plain.inner(plain)));
        assertAlike(sparse.times(weights), plain.times(weights));
        assertThat(sparse.rowDots(sparse, square)).containsExactly(plain.rowDots(plain.times(square)), within(1e-11));
        assertThat(sparse.rowSquares(j -> j)).containsExactly(plain.rowSquares(j -> j), within(1e-9));
    }

    @Test
    void aRowMeetsTheRowsOfAnotherBlockFromEitherSide() {
        Block other = gaussian(9, WIDTH);
        SmallMatrix dots = plain.transposed().inner(other.transposed());
        double[] ofSparse = new double[9], ofOther = new double[ROWS];

        sparse.addRowDots(17, other, ofSparse);
        other.addRowDots(4, sparse, ofOther);

        assertThat(ofSparse).containsExactly(dots.copyOfRow(17), within(1e-12));
        assertThat(ofOther).containsExactly(dots.transpose().copyOfRow(4), within(1e-12));
        assertThat(sparse.rowDot(17, other, 4)).isCloseTo(dots.get(17, 4), within(1e-12));
        assertThat(other.rowDot(4, sparse, 17)).isCloseTo(dots.get(17, 4), within(1e-12));
    }

    /** The factor of their dot products skips the leading zeros of each row. */
    @Test
    void levelsThatComeFirstAreMadeOrthonormal() {
        Block filled = Block.indicators(Vectors.map(Subset.whole(ROWS).members(), i -> i % LEVELS), LEVELS);
        SmallMatrix gram = filled.append(numbers).inner(filled.append(numbers));
        SmallMatrix departure = gram.combined(gram.whitener().transpose()).plusIdentity(-1);
        assertThat(departure.dot(departure)).isLessThan(1e-24);
    }

    private void assertSparseAndAlike(UnaryOperator<Block> change) {
        assertThat(change.apply(sparse).isSparse()).isTrue();
        assertAlike(change.apply(sparse), change.apply(plain));
    }

    private static void assertAlike(Block actual, Block expected) {
        assertThat(actual.width()).isEqualTo(expected.width());
        assertThat(actual.row(1)).containsExactly(expected.row(1), within(1e-10));
        for (int j = 0; j < expected.width(); j++) {
            assertThat(actual.vector(j)).containsExactly(expected.vector(j), within(1e-10));
            assertThat(actual.sum(j)).isCloseTo(expected.sum(j), within(1e-9));
            assertThat(actual.norm(j)).isCloseTo(expected.norm(j), within(1e-9));
        }
    }

    private Block gaussian(int length, int width) {
        return Block.of(length, width, (i, j) -> random.nextGaussian());
    }
}

package org.oamp.numerics.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LinearAlgebraTest {
    private static Block random(int length, int width, long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        return Block.of(length, width, (i, j) -> random.nextGaussian());
    }

    private static double distance(SmallMatrix one, SmallMatrix other) {
        return Math.sqrt(one.minus(other).dot(one.minus(other)));
    }

    @Property(seed = "5", tries = 60)
    void productsOfLongBlocksAreThePlainSums(
            @ForAll @IntRange(min = 1, max = 5_000) int length,
            @ForAll @IntRange(min = 1, max = 9) int width,
            @ForAll @IntRange(min = 1, max = 9) int otherWidth) {
        Block block = random(length, width, 1);
        Block other = random(length, otherWidth, 2);
        SmallMatrix weights = SmallMatrix.of(width, otherWidth, (i, j) -> i - 0.3 * j);

        for (Block right : new Block[] {block, other}) {
            SmallMatrix plain =
                    SmallMatrix.of(width, right.width(), (i, j) -> Block.dot(block.vector(i), right.vector(j)));
            assertThat(distance(block.inner(right), plain)).isLessThan(1e-9);
        }
        Block plain =
                Block.of(length, otherWidth, (i, j) -> Vectors.total(width, c -> block.get(i, c) * weights.get(c, j)));
        assertThat(Vectors.total(block.times(weights).minus(plain).rowSquares()))
                .isLessThan(1e-18);
    }

    @Property(seed = "1")
    void theInverseOfACovarianceUndoesIt(@ForAll @IntRange(min = 1, max = 9) int order, @ForAll long seed) {
        Block data = random(30, order, seed);
        SmallMatrix covariance = data.inner(data);
        assertThat(distance(covariance.times(covariance.inverse()), SmallMatrix.identity(order)))
                .isLessThan(1e-12);
    }

    @Test
    void anIndefiniteMatrixIsNotInverted() {
        assertThatThrownBy(() -> SmallMatrix.diagonal(2, i -> i - 0.5).inverse())
                .isInstanceOf(ArithmeticException.class);
    }

    @Property(seed = "2")
    void eigenpairsRebuildTheMatrixInDescendingOrderAtAnyScale(
            @ForAll @IntRange(min = 1, max = 20) int order, @ForAll @IntRange(min = -100, max = 100) int exponent) {
        Block data = random(order, order, exponent);
        SmallMatrix unit = SmallMatrix.of(order, order, (i, j) -> data.get(i, j) + data.get(j, i));
        double scale = Math.pow(10, exponent);
        SymmetricEigen eigen = SymmetricEigen.of(order, unit.times(scale)::get);
        Block rebuilt = eigen.vectors()
                .times(SmallMatrix.of(
                        order,
                        order,
                        (k, j) -> eigen.value(k) / scale * eigen.vectors().get(j, k)));
        assertThat(distance(SmallMatrix.of(order, order, rebuilt::get), unit)).isLessThan(1e-11);
        assertThat(IntStream.range(0, order).mapToDouble(i -> -eigen.value(i)).toArray())
                .isSorted();
    }

    @Test
    void gramSchmidtKeepsEveryOneOfNearlyParallelVectors() {
        Block parallel =
                random(50, 1, 1).times(SmallMatrix.of(1, 8, (i, j) -> j + 1)).plus(1e-9, random(50, 8, 2));
        Block basis = GramSchmidt.extend(Block.zero(50, 0), parallel);
        assertThat(basis.width()).isEqualTo(8);
        assertThat(distance(basis.inner(basis), SmallMatrix.identity(8))).isLessThan(1e-14);
    }

    @Test
    void gramSchmidtDropsDependentVectorsAndKeepsNearlyDependentOnesOrthogonal() {
        Block basis = GramSchmidt.extend(Block.zero(50, 0), random(50, 5, 1));
        Block inside = basis.times(SmallMatrix.of(5, 1, (i, j) -> i + 1));
        Block added = GramSchmidt.extend(
                basis, inside.append(inside.plus(1e-9, random(50, 1, 2))).append(Block.zero(50, 1)));
        Block all = basis.append(added);
        assertThat(distance(all.inner(all), SmallMatrix.identity(6))).isLessThan(1e-14);
        assertThat(added.width()).isOne();
    }
}

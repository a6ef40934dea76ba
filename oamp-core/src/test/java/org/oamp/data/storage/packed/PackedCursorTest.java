package org.oamp.data.storage.packed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.data.storage.Cursor;
import org.oamp.data.storage.Filling;
import org.oamp.numerics.linalg.Block;

class PackedCursorTest {
    /** The shapes end inside a word, a band and a tile, and the last two pass a flush and a stretch of words. */
    @ParameterizedTest
    @CsvSource({
        "1, 1, 0, 1, 1, true",
        "17, 33, 4, 3, 0, true",
        "17, 33, 4, 9, 3, false",
        "300, 47, 8, 0, 9, false",
        "8400, 20, 12, 17, 18, true",
        "21, 8300, 0, 8, 2, false"
    })
    void productsAreThoseOfTheFilledCalls(int count, int length, int from, int width, int wanted, boolean byLine) {
        RandomGenerator random = new SplittableRandom(count);
        double[] fillings = random.doubles(byLine ? count : length, 0, 2).toArray();
        double[][] calls = new double[count][length];
        int[] gaps = new int[count];
        PackedLines lines = new PackedLines(count, length);
        for (int line = 0; line < count; line++) {
            for (int at = 0; at < length; at++) {
                boolean missing = line % 3 > 0 && random.nextInt(10) == 0;
                calls[line][at] = missing ? fillings[byLine ? line : at] : random.nextInt(3);
                lines.set(line, at, missing ? Double.NaN : calls[line][at]);
                gaps[line] += missing ? 1 : 0;
            }
        }
        lines.fill(new Filling(gaps, fillings, byLine), 0);
        Block inputs = Block.of(length, width, (i, j) -> random.nextGaussian());
        Block expected = Block.zero(length, wanted);

        Cursor cursor = lines.cursor(inputs, wanted);
        double[][] batch = new double[Math.max(width, wanted)][count];
        for (int first = from, size; first < count; first += size) {
            size = cursor.moveTo(first, count);
            cursor.dots(batch);
            for (int j = 0; j < width; j++) {
                for (int l = 0; l < size; l++) {
                    assertThat(batch[j][l])
                            .isCloseTo(Block.dot(calls[first + l], inputs.vector(j)), within(3e-6 * Math.sqrt(length)));
                }
            }
            Arrays.setAll(batch, any -> random.doubles(count, -2, 2).toArray());
            cursor.accumulate(batch);
            for (int j = 0; j < wanted; j++) {
                for (int l = 0; l < size; l++) {
                    Block.add(batch[j][l], calls[first + l], expected.vector(j));
                }
            }
        }

        Block sums = cursor.sums();
        for (int j = 0; j < wanted; j++) {
            assertThat(sums.vector(j)).containsExactly(expected.vector(j), within(3e-6 * Math.sqrt(count)));
        }
    }
}

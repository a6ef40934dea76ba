package org.oamp.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.oamp.Fit;
import org.oamp.common.Engine;

/** Matrices with a planted signal, and the comparison of two fits. */
final class Samples {
    private Samples() {}

    /** Two groups of rows, in noise with a gap now and then. */
    static double[][] measured(int rows, int columns, double theta) {
        RandomGenerator random = new SplittableRandom(1);
        double[] loadings = random.doubles(columns).map(x -> x < 0.5 ? -1 : 1).toArray();
        double size = theta / Math.sqrt(Math.min(rows, columns));
        return IntStream.range(0, rows)
                .mapToObj(i -> Arrays.stream(loadings)
                        .map(loading -> random.nextInt(100) == 0
                                ? Double.NaN
                                : 5 + size * (2 * (i % 2) - 1) * loading + random.nextGaussian())
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Counts of 0, 1 and 2 whose frequencies differ between two groups, with gaps, and with a column that is constant. */
    static double[][] calls(int rows, int columns, double frequency) {
        RandomGenerator random = new SplittableRandom(2);
        IntToDoubleFunction chance = parity -> frequency * (parity % 2 == 0 ? 1.5 : 0.5);
        return IntStream.range(0, rows)
                .mapToObj(i -> IntStream.range(0, columns)
                        .mapToDouble(j -> j == 3
                                ? 0
                                : random.nextInt(200) == 0
                                        ? Double.NaN
                                        : (double) random.doubles(2)
                                                .filter(x -> x < chance.applyAsDouble(i + j))
                                                .count())
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Two populations, in blocks of twenty variants that are copies of eight founders'. The last four people are sibs. */
    static double[][] linkedCalls(int people, int blocks) {
        RandomGenerator random = new SplittableRandom(3);
        double[][] calls = new double[people][20 * blocks];
        for (int block = 0; block < blocks; block++) {
            int[] founders = random.ints(8).toArray();
            int[] parents = random.ints(4, 0, 8).toArray();
            for (int i = 0; i < people; i++) {
                for (int side = 0; side < 2; side++) {
                    int founder = i >= people - 4
                            ? parents[2 * side + random.nextInt(2)]
                            : random.nextInt(8) == 0 ? i % 2 : random.nextInt(8);
                    for (int j = 0; j < 20; j++) {
                        calls[i][20 * block + j] += founders[founder] >> j & 1;
                    }
                }
            }
        }
        return calls;
    }

    /** Writes some columns of calls as PLINK's three files. */
    static Path writeGenotypes(Path folder, String stem, double[][] calls, int from, int to) throws IOException {
        Files.write(
                folder.resolve(stem + ".fam"),
                IntStream.range(0, calls.length)
                        .mapToObj(i -> "f p" + i + " 0 0 1 1")
                        .toList());
        Files.write(
                folder.resolve(stem + ".bim"),
                IntStream.range(from, to).mapToObj(j -> "1 rs" + j + " 0 1 A C").toList());
        ByteArrayOutputStream bed = new ByteArrayOutputStream();
        bed.writeBytes(new byte[] {0x6c, 0x1b, 0x01});
        for (int j = from; j < to; j++) {
            byte[] codes = new byte[(calls.length + 3) / 4];
            for (int i = 0; i < calls.length; i++) {
                int code = Double.isNaN(calls[i][j]) ? 1 : new int[] {3, 2, 0}[(int) calls[i][j]];
                codes[i / 4] |= (byte) (code << (2 * (i % 4)));
            }
            bed.writeBytes(codes);
        }
        return Files.write(folder.resolve(stem + ".bed"), bed.toByteArray());
    }

    static void assertAgree(Fit onSpark, Fit local) {
        assertThat(onSpark.engine()).isEqualTo(Engine.SPARK);
        assertThat(onSpark.status()).isEqualTo(local.status());
        assertThat(onSpark.warnings()).isEqualTo(local.warnings());
        assertThat(onSpark.components().get(0).detected()).isTrue();
        assertThat(cos2(onSpark.u(), local.u())).isGreaterThan(0.999);
        assertThat(cos2(onSpark.v(), local.v())).isGreaterThan(0.999);
        assertThat(onSpark.noiseScale()).isCloseTo(local.noiseScale(), withinPercentage(0.01));
    }

    /** Of the first components. */
    static double cos2(double[][] one, double[][] other) {
        assertThat(one).hasSameDimensionsAs(other);
        return Math.pow(dot(one, other), 2) / (dot(one, one) * dot(other, other));
    }

    private static double dot(double[][] one, double[][] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(i -> one[i][0] * other[i][0])
                .sum();
    }
}

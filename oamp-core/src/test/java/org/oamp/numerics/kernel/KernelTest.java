package org.oamp.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.numerics.linalg.Block;

class KernelTest {
    private static final List<Kernel> KERNELS = List.of(new ScalarKernel(), new VectorKernel());

    @Test
    void theVectorKernelIsChosenWhenItsModuleIsPresent() {
        assertThat(Kernel.best().name()).isEqualTo("vector");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3, 7, 8, 9, 15, 16, 17, 33, 255, 4095, 4096, 4097, 8209})
    void bothKernelsMatchPlainSumsAtAwkwardLengths(int length) {
        RandomGenerator random = new SplittableRandom(length);
        // Six vectors take a tile of four, where there is one, and a tile of two.
        double[][] data = new double[4 + 6][];
        Arrays.setAll(
                data, i -> random.doubles(length, -1, 1).map(x -> (float) x).toArray());
        double[][] panel = Arrays.copyOf(data, 4);
        double[][] vectors = Arrays.copyOfRange(data, 4, data.length);
        int start = 5;
        float[] cells = narrow(
                DoubleStream.concat(random.doubles(start), Arrays.stream(panel).flatMapToDouble(Arrays::stream))
                        .toArray());
        double[] weights = random.doubles(4 * 6, -1, 1).toArray();

        for (Kernel kernel : KERNELS) {
            double[] dots = new double[weights.length];
            for (int j = 0; j < vectors.length; j += 2) {
                kernel.addDots(panel, vectors[j], vectors[j + 1], 0, length / 3, dots, 4 * j);
                kernel.addDots(panel, vectors[j], vectors[j + 1], length / 3, length, dots, 4 * j);
            }
            double[] floatDots = weights.clone();
            float[][] floatSums =
                    Arrays.stream(vectors).map(KernelTest::afterLead).toArray(float[][]::new);
            kernel.dots(cells, start, floatSums, floatDots);
            kernel.accumulate(cells, start, weights, floatSums);

            for (int j = 0; j < vectors.length; j++) {
                double[] expected = vectors[j].clone();
                for (int line = 0; line < 4; line++) {
                    int at = 4 * j + line;
                    double dot = Block.dot(panel[line], vectors[j]);
                    assertThat(dots[at]).isCloseTo(dot, within(1e-15 * (length + 1)));
                    assertThat(floatDots[at]).isCloseTo(dot, within(1e-6 * Math.sqrt(length + 1)));
                    for (int i = 0; i < length; i++) {
                        expected[i] += weights[at] * panel[line][i];
                    }
                }

                assertThat(floatSums[j]).containsExactly(afterLead(expected), within(1e-6f));
            }
        }
    }

    /** The shapes end inside a tile, and the last passes the depth at which a sum in float starts anew. */
    @ParameterizedTest
    @CsvSource({"1, 1, 1", "5, 0, 40", "6, 3, 16", "7, 9, 17", "13, 20, 33", "7, 130, 300", "2, 600, 70"})
    void bothKernelsMultiplyMatrices(int rows, int depth, int columns) {
        RandomGenerator random = new SplittableRandom(rows);
        double[][] left = Block.of(depth, rows, (k, i) -> (float) random.nextGaussian())
                .transposed()
                .toRows();
        double[][] right = Block.of(depth, columns, (k, j) -> (float) random.nextGaussian())
                .toRows();
        for (Kernel kernel : KERNELS) {
            double[][] product = Block.of(rows, columns, (i, j) -> 7).toRows();
            kernel.multiply(left, right, product, columns / 8, columns);
            FloatMatrix sums = floats(product, columns);
            kernel.addProduct(floats(left, depth), floats(right, columns), sums);
            for (int i = 0; i < rows; i++) {
                for (int j = 0; j < columns; j++) {
                    double sum = 0;
                    for (int k = 0; k < depth; k++) {
                        sum += left[i][k] * right[k][j];
                    }
                    assertThat(product[i][j]).isCloseTo(j < columns / 8 ? 7 : sum, within(1e-12));
                    assertThat((double) sums.entries()[sums.startOf(i) + j])
                            .isCloseTo(product[i][j] + sum, within(1e-4));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 5})
    void bothKernelsUnpackPlinksCodes(int words) {
        byte[] codes = new byte[8 * (2 + words)];
        new SplittableRandom(words).nextBytes(codes);
        BitSet bits = BitSet.valueOf(codes);
        double[] expected = IntStream.range(64, 64 + 32 * words)
                .mapToDouble(i ->
                        bits.get(2 * i) != bits.get(2 * i + 1) ? (bits.get(2 * i) ? 0.3 : 1) : bits.get(2 * i) ? 0 : 2)
                .toArray();
        for (Kernel kernel : KERNELS) {
            double[] calls = new double[32 * words];
            kernel.unpack(codes, 2, words, 0.3, calls);
            assertThat(calls).containsExactly(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 8, 17, 255})
    void bothKernelsUnpackDosagesToTheNearestUnitOfAPgen(int length) {
        byte[] codes = new byte[length];
        float[] expected = new float[3 + length];
        for (int code = 0; code < length; code++) {
            codes[code] = (byte) code;
            expected[3 + code] = Math.round(16_384.0 * code / 127) / 16_384f;
        }
        for (Kernel kernel : KERNELS) {
            float[] copies = new float[3 + length];
            kernel.unpackDosages(codes, copies, 3);
            assertThat(copies).containsExactly(expected);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, true", "1, false", "7, true", "300, false", "300, true"})
    void bothKernelsMultiplyWordsOfCalls(int count, boolean byWord) {
        RandomGenerator random = new SplittableRandom(count);
        float[] factors = narrow(random.doubles(5 + 32 * 16, -1, 1).toArray());
        float[] fillings = narrow(random.doubles(33L + count).toArray());
        float[] before = narrow(random.doubles(16L * count + 3).toArray());
        float[] expected = before.clone();
        long[] words = random.longs(count + 1L).toArray();
        for (int i = 0; i < count; i++) {
            for (int call = 0; call < 32; call++) {
                float[] byCode = {2, fillings[1 + (byWord ? i : call)], 1, 0};
                for (int j = 0; j < 16; j++) {
                    expected[16 * i + j] += byCode[(int) (words[i] >>> (2 * call)) & 3] * factors[5 + 16 * call + j];
                }
            }
        }
        for (Kernel kernel : KERNELS) {
            float[] sums = before.clone();
            kernel.addCalls(new CallWords(words, count, fillings, 1, byWord), factors, 5, sums);
            assertThat(sums).containsExactly(expected, within(2e-5f));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 8, 16, 17, 67})
    void bothKernelsFindTheLargestCellOrAGapWhereverItLies(int length) {
        for (Kernel kernel : KERNELS) {
            for (int at = 1; at <= length; at++) {
                for (float planted : new float[] {-2, Float.NEGATIVE_INFINITY, Float.NaN}) {
                    float[] cells = narrow(
                            new SplittableRandom(at).doubles(length + 2, -1, 1).toArray());
                    cells[0] = 5;
                    cells[length + 1] = 5;
                    cells[at] = planted;
                    assertThat(kernel.largest(cells, 1, length)).isEqualByComparingTo(Math.abs(planted));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3, 4, 8, 9, 67})
    void bothKernelsTallyALinesTerms(int length) {
        RandomGenerator random = new SplittableRandom(length);
        double[] line = random.doubles(length, -4, 4).toArray();
        double[] offsets = random.doubles(length, -1, 1).toArray();
        double[] weights = random.doubles(length).toArray();
        double[] earlier = random.doubles(length).toArray();
        for (int power : new int[] {1, 2}) {
            double[] terms = IntStream.range(0, length)
                    .mapToDouble(i -> Math.pow(line[i] / 4 - 0.3 - offsets[i], power))
                    .toArray();
            double[] expected = IntStream.range(0, length)
                    .mapToDouble(i -> earlier[i] + 0.7 * terms[i])
                    .toArray();
            for (Kernel kernel : KERNELS) {
                double[] totals = earlier.clone();
                assertThat(kernel.tally(line, 0.3, 0.7, new Terms(0.25, power, offsets, weights), totals))
                        .isCloseTo(Block.dot(weights, terms), within(1e-13));
                assertThat(totals).containsExactly(expected, within(1e-14));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 16, 24, 25, 40, 55, 72, 89, 200})
    void bothKernelsMultiplyASparseLineWithAGroupOfVectors(int vectors) {
        int[] places = {0, 3, 4, 9, 7};
        float[] entries = {0.5f, -2, 0.5f, 3, 100};
        // Odd counts of vectors get the line with its values in a table.
        SparseVector line = vectors % 2 == 0
                ? new SparseVector(places, new double[] {0.5, -2, 0.5, 3, 100}, 4, 0)
                : new SparseVector(
                        new int[] {0 << 2 | 1, 3 << 2 | 2, 4 << 2 | 1, 9 << 2}, new double[] {3, 0.5, -2}, 4, 2);
        for (Kernel kernel : KERNELS) {
            int width = kernel.groupWidth(vectors);
            assertThat(width).isGreaterThanOrEqualTo(Math.min(vectors, 7 * kernel.groupWidth(1)));
            float[] group =
                    afterLead(new SplittableRandom(1).doubles(10L * width).toArray());
            float[] weights = narrow(new SplittableRandom(2).doubles(width).toArray());
            float[] dots = new float[width];
            float[] sums = group.clone();
            kernel.gather(line, group, dots);
            kernel.scatter(line, weights, sums);
            for (int j = 0; j < width; j++) {
                for (int i = 0; i < 4; i++) {
                    dots[j] -= entries[i] * group[Kernel.LEAD + places[i] * width + j];
                    sums[Kernel.LEAD + places[i] * width + j] -= entries[i] * weights[j];
                }
            }
            assertThat(dots).containsExactly(new float[width], within(1e-5f));
            assertThat(sums).containsExactly(group, within(1e-5f));
        }
    }

    @Test
    void aLongFloatDotProductKeepsItsAccuracy() {
        float[] tenths = new float[Kernel.LEAD + 2_000_000];
        float[] panel = new float[4 * 2_000_000];
        Arrays.fill(tenths, 0.1f);
        Arrays.fill(panel, 0.1f);
        for (Kernel kernel : KERNELS) {
            double[] dots = new double[8];
            kernel.dots(panel, 0, new float[][] {tenths, tenths}, dots);
            // One running float, or one for each lane, is off by 1e-3 or more.
            assertThat(dots[0]).isCloseTo(2_000_000 * Math.pow(0.1f, 2), withinPercentage(5e-4));
        }
    }

    private static FloatMatrix floats(double[][] rows, int columns) {
        FloatMatrix matrix = FloatMatrix.zero(rows.length, columns);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(narrow(rows[i]), 0, matrix.entries(), matrix.startOf(i), columns);
        }
        return matrix;
    }

    private static float[] afterLead(double[] values) {
        return narrow(DoubleStream.concat(Arrays.stream(new double[Kernel.LEAD]), Arrays.stream(values))
                .toArray());
    }

    private static float[] narrow(double[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }
}

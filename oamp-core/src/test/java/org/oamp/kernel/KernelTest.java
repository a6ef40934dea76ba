package org.oamp.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.linalg.Block;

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
        double[][] data = new double[6][];
        Arrays.setAll(
                data, i -> random.doubles(length, -1, 1).map(x -> (float) x).toArray());
        double[][] panel = Arrays.copyOf(data, 4);
        float[][] floats = Arrays.stream(data).map(KernelTest::narrow).toArray(float[][]::new);
        double[] weights = random.doubles(16, -1, 1).toArray();
        for (Kernel kernel : KERNELS) {
            double[] dots = weights.clone();
            double[] floatDots = weights.clone();
            kernel.dots(panel, data[4], data[5], dots, 8);
            kernel.dots(Arrays.copyOf(floats, 4), floats[4], floats[5], floatDots, 8);
            double[][] sums = {data[4].clone(), data[5].clone()};
            float[][] floatSums = {floats[4].clone(), floats[5].clone()};
            kernel.accumulate(panel, weights, 8, sums[0], sums[1]);
            kernel.accumulate(Arrays.copyOf(floats, 4), weights, 8, floatSums[0], floatSums[1]);
            for (int vector = 0; vector < 2; vector++) {
                double[] expected = data[4 + vector].clone();
                for (int line = 0; line < 4; line++) {
                    int at = 8 + 4 * vector + line;
                    double dot = Block.dot(panel[line], data[4 + vector]);
                    assertThat(dots[at]).isCloseTo(dot, within(1e-15 * (length + 1)));
                    assertThat(floatDots[at]).isCloseTo(dot, within(1e-6 * Math.sqrt(length + 1)));
                    for (int i = 0; i < length; i++) {
                        expected[i] += weights[at] * panel[line][i];
                    }
                }
                assertThat(sums[vector]).containsExactly(expected, within(1e-14));
                assertThat(floatSums[vector]).containsExactly(narrow(expected), within(1e-6f));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 15, 16, 17, 67, 4099})
    void bothKernelsUnpackPlinksCodes(int length) {
        byte[] codes = new byte[(length + 3) / 4];
        new SplittableRandom(length).nextBytes(codes);
        BitSet bits = BitSet.valueOf(codes);
        float[] expected = narrow(IntStream.range(0, length)
                .mapToDouble(i -> !bits.get(2 * i + 1) ? 2 : bits.get(2 * i) ? 0 : 1)
                .toArray());
        for (Kernel kernel : KERNELS) {
            float[] calls = new float[length];
            kernel.unpack(codes, calls);
            assertThat(calls).containsExactly(expected);
        }
    }

    @Test
    void aLongFloatDotProductKeepsItsAccuracy() {
        float[] tenths = new float[2_000_000];
        Arrays.fill(tenths, 0.1f);
        for (Kernel kernel : KERNELS) {
            double[] dots = new double[8];
            kernel.dots(new float[][] {tenths, tenths, tenths, tenths}, tenths, tenths, dots, 0);
            // One running float, or one for each lane, is off by 1e-3 or more.
            assertThat(dots[0]).isCloseTo(tenths.length * Math.pow(0.1f, 2), withinPercentage(5e-4));
        }
    }

    private static float[] narrow(double[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }
}

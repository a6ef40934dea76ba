package org.oamp.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Vectors that the compiler fails to keep in registers go on the heap, and make every pass fifty times as slow. */
class CompiledKernelTest {
    private static final int LENGTH = 4_000;
    private static final int CALLS = 200;

    @Test
    void underTheLaunchersFlagsTheKernelsLoopsKeepTheirVectorsOffTheHeap() throws IOException, InterruptedException {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@../oamp-cli/src/image/files/conf/jvm.options",
                        // With no collector, what is in use is all that was ever allocated.
                        "-XX:-UseParallelGC",
                        "-XX:+UnlockExperimentalVMOptions",
                        "-XX:+UseEpsilonGC",
                        "-XX:-UseTLAB",
                        "-Xmx2g",
                        // As on a busy machine, where the profile of a call can come too late.
                        "-XX:-C1ProfileVirtualCalls",
                        "--add-modules=jdk.incubator.vector",
                        "--class-path=" + System.getProperty("java.class.path"),
                        Probe.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String printed = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(java.waitFor()).as(printed).isZero();
        // A loop that boxes even one vector allocates more than four bytes for each position of each call.
        assertThat(Long.parseLong(printed.strip())).isLessThan(4L * LENGTH * CALLS);
    }

    /** Prints how many bytes some long calls allocate, after short ones have had the kernel compiled. */
    static final class Probe {
        private Probe() {}

        public static void main(String[] args) {
            call(35, 6_000);
            call(LENGTH, 10);
            long before = used();
            call(LENGTH, CALLS);
            System.out.println(used() - before);
        }

        private static long used() {
            return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        }

        private static void call(int length, int times) {
            double[] tile = new double[6 * Kernel.PANEL_LINES];
            double[][] doubles = new double[Kernel.PANEL_LINES][length];
            float[] floats = new float[Kernel.PANEL_LINES * length];
            float[][] vectors = new float[6][Kernel.LEAD + length];
            byte[] codes = new byte[length];
            Terms terms = new Terms(1, 2, doubles[2], doubles[3]);
            SparseVector line = new SparseVector(new int[length], doubles[0], length, 0);
            int lane = Kernel.best().groupWidth(1);
            List<float[]> groups =
                    List.of(new float[lane], new float[2 * lane], new float[4 * lane], new float[7 * lane]);
            double[][] deep = new double[length][32];
            FloatMatrix left = FloatMatrix.zero(6, length),
                    right = FloatMatrix.zero(length, 32),
                    sums = FloatMatrix.zero(6, 32);
            long[] words = new long[length / 32];
            Arrays.fill(words, 0x15);
            CallWords calls = new CallWords(words, words.length, floats, 0, true);
            float[] factors = new float[Kernel.CALL_VECTORS * Kernel.CALLS_PER_WORD];
            List<Runnable> loops = List.of(
                    () -> Kernel.best().addDots(doubles, doubles[0], doubles[1], 0, length, tile, 0),
                    () -> Kernel.best().multiply(doubles, deep, deep, 0, 32),
                    () -> Kernel.best().addProduct(left, right, sums),
                    () -> Kernel.best().dots(floats, 0, vectors, tile),
                    () -> Kernel.best().accumulate(floats, 0, tile, vectors),
                    () -> groups.forEach(group -> Kernel.best().gather(line, floats, group)),
                    () -> groups.forEach(group -> Kernel.best().scatter(line, group, floats)),
                    () -> Kernel.best().unpack(codes, 0, length / 32, 1, doubles[0]),
                    () -> Kernel.best().unpackDosages(codes, vectors[0], 0),
                    () -> Kernel.best().addCalls(calls, factors, 0, floats),
                    () -> Kernel.best().largest(floats, 0, length),
                    () -> Kernel.best().tally(doubles[0], 0, 1, terms, doubles[1]));
            loops.forEach(loop -> IntStream.range(0, times).forEach(time -> loop.run()));
        }
    }
}

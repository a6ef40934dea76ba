package org.oamp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.io.NpyWriter;

/** A file that is larger than the heap gives the result that it gives in memory. */
class StreamingTest {
    private static final List<String> GIVEN_MODEL =
            List.of("--iterations=0", "--noise=mp", "--u-prior=rademacher", "--v-prior=gaussian");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"200, 25000", "25000, 200"})
    void anArrayWithGapsAndAConstantColumn(int rows, int columns) throws Exception {
        RandomGenerator random = new SplittableRandom(1);
        Path file = folder.resolve("y.npy");
        NpyWriter.write(
                file,
                rows,
                columns,
                i -> IntStream.range(0, columns)
                        .mapToDouble(j -> j == 5
                                ? 1
                                : (i + 3 * j) % 101 == 0
                                        ? Double.NaN
                                        : 0.3 * (i % 2) * (j % 3 - 1) + random.nextGaussian())
                        .toArray());
        assertSameWhenStreamed(file, GIVEN_MODEL);
    }

    @Test
    void anArrayWhoseNoiseIsEvenedOut() throws Exception {
        RandomGenerator random = new SplittableRandom(3);
        Path file = folder.resolve("y.npy");
        NpyWriter.write(
                file,
                1_000,
                5_000,
                i -> IntStream.range(0, 5_000)
                        .mapToDouble(
                                j -> 0.3 * Math.sin(i) * (j % 3 - 1) + (j % 2 == 0 ? 1 : 8) * random.nextGaussian())
                        .toArray());
        assertSameWhenStreamed(file, List.of());
        double[] u = component("streamed", "u.csv");
        // The planted component's signal-to-noise ratio is 76 with the best weights, and under 5 with none.
        double dot = IntStream.range(0, u.length)
                .mapToDouble(i -> u[i] * Math.sin(i))
                .sum();
        assertThat(dot * dot / (Arrays.stream(u).map(x -> x * x).sum() * u.length / 2))
                .isGreaterThan(0.95);
    }

    @Test
    void genotypesWithMissingCalls() throws Exception {
        int people = 12_000;
        int variants = 13_000;
        RandomGenerator random = new SplittableRandom(2);
        Files.write(
                folder.resolve("g.fam"),
                IntStream.range(0, people).mapToObj(i -> "f p" + i + " 0 0 1 1").toList());
        Files.write(
                folder.resolve("g.bim"),
                IntStream.range(0, variants)
                        .mapToObj(j -> "1 rs" + j + " 0 1 A C")
                        .toList());
        try (OutputStream bed = Files.newOutputStream(folder.resolve("g.bed"))) {
            bed.write(new byte[] {0x6c, 0x1b, 0x01});
            byte[] calls = new byte[people / 4];
            for (int variant = 0; variant < variants; variant++) {
                random.nextBytes(calls);
                for (int i = 0; i < calls.length; i++) {
                    // High bits leave no call missing, and half of the people lack the allele at some variants.
                    calls[i] |= (byte) (variant % 10 == 0 && i % 2 == 0 ? 0xff : 0xaa);
                }
                calls[variant % calls.length] = 0x01;
                bed.write(calls);
            }
        }
        assertSameWhenStreamed(folder.resolve("g.bed"), GIVEN_MODEL);
    }

    @ParameterizedTest
    @CsvSource({"104, 25000", "12500, 208"})
    void twoArraysLessSomeRowsAndColumns(int rows, int columns) throws Exception {
        RandomGenerator random = new SplittableRandom(4);
        Path parts = Files.createDirectory(folder.resolve("parts"));
        for (String name : List.of("1.npy", "2.npy")) {
            NpyWriter.write(
                    parts.resolve(name),
                    rows,
                    columns,
                    i -> IntStream.range(0, columns)
                            .mapToDouble(j -> (i + 3 * j) % 101 == 0
                                    ? Double.NaN
                                    : 0.3 * (i % 2) * (j % 3 - 1) + random.nextGaussian())
                            .toArray());
        }
        Path some = Files.writeString(folder.resolve("some.txt"), "1\n7\n150\n");
        assertSameWhenStreamed(
                parts,
                Stream.concat(GIVEN_MODEL.stream(), Stream.of("--remove=" + some, "--exclude=" + some))
                        .toList());
    }

    private void assertSameWhenStreamed(Path file, List<String> model) throws IOException, InterruptedException {
        List<String> flags = Stream.concat(
                        Stream.of(
                                "denoise",
                                file.toString(),
                                "--rank=1",
                                "--engine=krylov",
                                "--center=columns",
                                "--threads=2"),
                        model.stream())
                .toList();
        Run.of(Stream.concat(flags.stream(), Stream.of("--out=" + folder.resolve("held")))
                        .toArray())
                .succeeded();
        List<String> java = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx48m",
                "-XX:+UseSerialGC",
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName());
        Process small = new ProcessBuilder(Stream.of(java, flags, List.of("--out=" + folder.resolve("streamed")))
                        .flatMap(List::stream)
                        .toList())
                .redirectErrorStream(true)
                .start();
        String output = new String(small.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(small.waitFor()).as(output).isZero();
        assertThat(output).contains("streamed from");
        for (String table : List.of("u.csv", "v.csv")) {
            assertThat(component("streamed", table)).containsExactly(component("held", table), within(1e-4));
        }
    }

    /** It follows the names, which are numbers too for an array. */
    private double[] component(String run, String table) throws IOException {
        return Files.readAllLines(folder.resolve(run).resolve(table)).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[1]))
                .toArray();
    }
}

package org.oamp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.data.Dataset;
import org.oamp.io.spi.Reading;

/** Whatever is written reads back exactly. */
class RoundTripTest {
    private static final int SEEDS = 60;
    private static final List<String> STARTS = List.of("a", "=", "+x", "-x", "@", "'=", "'", "#", "# ", "\"", "é", "猫");
    private static final List<String> MIDDLES = List.of("", ",", ";", "\t", " ", "\"", "\n", "|", "1,5");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"npy", "csv", "tsv", "mtx"})
    void numbersAndNamesReadBack(String extension) throws IOException {
        Path file = folder.resolve("x." + extension);
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            double[][] x = new double[1 + random.nextInt(20)][1 + random.nextInt(20)];
            Arrays.stream(x).forEach(row -> Arrays.setAll(row, j -> number(random)));
            x[0][0] = random.nextDouble();
            List<String> rows = names(x.length, random);
            List<String> columns = names(x[0].length, random);
            MatrixWriters.write(file, rows, columns, i -> x[i]);
            Reading reading = MatrixFiles.read(file, Samples.DEFAULTS);
            assertThat(Samples.values(reading)).as("seed %d", seed).isEqualTo(x);
            if (extension.endsWith("sv")) {
                assertThat(reading.dataset().rowNames()).as("seed %d", seed).isEqualTo(rows);
                assertThat(reading.dataset().columnNames()).as("seed %d", seed).isEqualTo(columns);
            }
        }
    }

    @Test
    void aFormulaIsWrittenAsText() throws IOException {
        Path file = folder.resolve("x.csv");
        MatrixWriters.write(file, List.of("=1+1", "-2"), List.of("@a"), i -> new double[] {i - 0.5});
        assertThat(file).hasContent(",'@a\n'=1+1,-0.5\n-2,0.5\n");
    }

    @Test
    void aFailureLeavesTheEarlierFileAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("x.npy"), "earlier");
        assertThatThrownBy(() -> MatrixWriters.write(file, List.of("a"), List.of("b"), i -> {
                    throw new IllegalStateException("stopped");
                }))
                .hasMessage("stopped");
        assertThat(file).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactly("x.npy");
    }

    @ParameterizedTest
    @ValueSource(strings = {"npy", "csv", "mtx"})
    @DisabledOnOs(OS.WINDOWS)
    void aPrivateFileStaysPrivate(String extension) throws IOException {
        Path file = Files.writeString(folder.resolve("x." + extension), "earlier");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));

        MatrixWriters.write(file, List.of("a"), List.of("b"), i -> new double[] {1.5});

        assertThat(Samples.values(MatrixFiles.read(file, Samples.DEFAULTS))[0]).containsExactly(1.5);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    private static double number(Random random) {
        return switch (random.nextInt(6)) {
            case 0 -> 0;
            case 1 -> Double.NaN;
            case 2 -> random.nextInt(2000) - 1000;
            case 3 -> Math.scalb(1 + random.nextDouble(), random.nextInt(2090) - 1070);
            case 4 -> random.nextInt(100_000) / 1000.0;
            default -> random.nextGaussian();
        };
    }

    private static List<String> names(int count, Random random) {
        return random.nextBoolean()
                ? Dataset.numbered(count)
                : IntStream.range(0, count)
                        .mapToObj(i -> STARTS.get(random.nextInt(STARTS.size()))
                                + MIDDLES.get(random.nextInt(MIDDLES.size())) + "n" + i)
                        .toList();
    }
}

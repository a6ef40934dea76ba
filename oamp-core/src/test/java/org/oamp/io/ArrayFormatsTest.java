package org.oamp.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.oamp.io.Samples.DEFAULTS;
import static org.oamp.io.Samples.gzip;
import static org.oamp.io.Samples.npy;
import static org.oamp.io.Samples.read;
import static org.oamp.io.Samples.sparse;
import static org.oamp.io.Samples.values;
import static org.oamp.io.Samples.vector;
import static org.oamp.io.Samples.zip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Variant;
import org.oamp.data.storage.Encoding;
import org.oamp.io.spi.Reading;

/** NumPy, SciPy, Matrix Market, 10x and PLINK. */
class ArrayFormatsTest {
    private static final double[][] SPARSE = {{1, 0, 2, 0}, {0, 3, 0, 0}};
    private static final String BANNER = "%%MatrixMarket matrix ";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "<f2, 00c1, -2.5",
        ">f2, 0001, 5.9604644775390625e-8",
        ">f4, 3fc00000, 1.5",
        ">f8, c004000000000000, -2.5",
        "<f16, 00000000000000a000c0000000000000, -2.5",
        "|i1, ff, -1",
        "|u1, ff, 255",
        "|b1, 01, 1",
        "<i2, feff, -2",
        ">u2, fffe, 65534",
        "<i4, 01000001, 16777217",
        ">u4, ffffffff, 4294967295",
        "<i8, ffffffffffffffff, -1",
        ">u8, 8000000000000000, 9223372036854775808"
    })
    void everyRealTypeIsRead(String type, String hex, double value) {
        for (int version = 1; version <= 3; version++) {
            assertThat(values(read(
                            npy(version, type, false, "1, 1", HexFormat.of().parseHex(hex))))[0])
                    .containsExactly(value);
        }
    }

    @ParameterizedTest
    @CsvSource({"700, 900, false", "700, 900, true", "900, 700, false", "900, 700, true"})
    void blocksLandInTheirPlaces(int rows, int columns, boolean fortran) {
        ByteBuffer floats = ByteBuffer.allocate(rows * columns * Float.BYTES);
        ByteBuffer integers = ByteBuffer.allocate(floats.capacity());
        for (int i = 0; i < rows * columns; i++) {
            floats.putFloat((float) i);
            integers.putInt(i);
        }
        Map.of(">f4", floats.array(), ">i4", integers.array()).forEach((type, data) -> {
            double[][] x = values(read(npy(1, type, fortran, rows + ", " + columns, data)));
            assertThat(IntStream.range(0, rows * columns)
                            .filter(i -> i != (fortran ? x[i % rows][i / rows] : x[i / columns][i % columns])))
                    .isEmpty();
        });
    }

    static Stream<byte[]> sparseFiles() {
        byte[] data = vector(1, 2, 3);
        return Stream.of(
                zip(sparse("csr", Map.of("data", data, "indices", vector(0, 2, 1), "indptr", vector(0, 2, 3)))),
                zip(sparse(
                        "csc",
                        Map.of("data", vector(1, 3, 2), "indices", vector(0, 1, 0), "indptr", vector(0, 1, 2, 3, 3)))),
                zip(sparse("coo", Map.of("data", data, "row", vector(0, 0, 1), "col", vector(0, 2, 1)))),
                zip(sparse("coo", Map.of("data", data, "coords", npy("2, 3", 0, 0, 1, 0, 2, 1)))),
                zip(sparse(
                        "bsr",
                        Map.of(
                                "data",
                                npy("2, 2, 2", 1, 0, 0, 3, 2, 0, 0, 0),
                                "indices",
                                vector(0, 1),
                                "indptr",
                                vector(0, 2)))),
                zip(sparse("dia", Map.of("data", npy("2, 4", 1, 3, 9, 9, 9, 9, 2, 0), "offsets", vector(0, 2)))),
                gzip(market("coordinate real general\n% \"note\n2 4 4\n1 3 2\n\n 2 2 3e0\n1 1 .25\n1\t1 .75")));
    }

    @ParameterizedTest
    @MethodSource("sparseFiles")
    void sparseInputStaysSparse(byte[] file) {
        Reading reading = read(file);
        assertThat(values(reading)).isEqualTo(SPARSE);
        assertThat(reading.dataset().entries().shards().encoding()).isEqualTo(Encoding.SPARSE);
    }

    @Test
    void matrixMarketMirrorsItsTriangles() {
        assertThat(values(read(market("array real symmetric\n2 2\n1\n2\n3\n"))))
                .isEqualTo(new double[][] {{1, 2}, {2, 3}});
        assertThat(values(read(market("array integer skew-symmetric\n2 2\n5\n"))))
                .isEqualTo(new double[][] {{0, -5}, {5, 0}});
        assertThat(values(read(market("coordinate pattern symmetric\n2 2 2\n2 1\n2 2\n"))))
                .isEqualTo(new double[][] {{0, 1}, {1, 1}});
    }

    @Test
    void oneOfSeveralArraysMustBeChosen() {
        byte[] file = zip(Map.of("x.npy", npy("1, 2", 1, 2), "y.npy", npy("1, 1", 3)));
        assertThatThrownBy(() -> read(file)).hasMessageContaining("the setting 'sheet'");
        assertThat(values(read(file, DEFAULTS.withSheet("y")))[0]).containsExactly(3);
    }

    static Stream<Arguments> refusals() {
        byte[] whole = gzip(npy("2, 2", 1, 2, 3, 4));
        return Stream.of(
                arguments(npy("2, 2", 1, 2, 3), "promises 32 bytes"),
                arguments(npy("99999999999, 99999999999", 1), "cut short"),
                arguments(Arrays.copyOf(whole, whole.length - 12), "cut short"),
                arguments(npy("1, 2, 1", 1, 2), "dimensions"),
                arguments(npy("0, 5"), "empty"),
                arguments(npy("2, 2", 1, 2, Double.NEGATIVE_INFINITY, 4), "row 2, column 1 is infinite"),
                arguments(npy(1, "<c16", false, "1, 1", new byte[16]), "complex"),
                arguments(npy(1, "|O", false, "1, 1", new byte[8]), "objects"),
                arguments(
                        zip(sparse("coo", Map.of("data", vector(1), "row", vector(2), "col", vector(0)))),
                        "'row' does not fit"),
                arguments(market("coordinate complex general\n1 1 1\n1 1 1 1\n"), "complex"),
                arguments(market("coordinate real general\n2 2 2\n1 1 1\n"), "cut short"),
                arguments(market("coordinate real general\n2 2 1\n1 1 1\n2 2 1\n"), "line 4 is past"),
                arguments(
                        market("coordinate real general\n2 2 1\n0 1 1\n"),
                        "line 3: '0' must be a whole number from 1 to 2"),
                arguments(market("coordinate real symmetric\n2 2 2\n2 1 1\n1 2 1\n"), "one triangle"),
                arguments(market("array real general\n90000000 90000000\n1\n"), "cut short"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void aBadFileIsRefused(byte[] file, String words) {
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void aTenXFolderHasItsCellsAsRows() throws IOException {
        Files.write(
                folder.resolve("run_matrix.mtx.gz"), gzip(market("coordinate integer general\n2 3 2\n1 3 5\n2 1 7\n")));
        Files.write(folder.resolve("run_barcodes.tsv.gz"), gzip("AA-1\nAC-1\nAG-1\n".getBytes(UTF_8)));
        Files.writeString(folder.resolve("run_genes.tsv"), "E1\tCD4\nE2\tCD8\n");
        Reading reading = MatrixFiles.read(folder, DEFAULTS);
        assertThat(values(reading)).isEqualTo(new double[][] {{0, 7}, {0, 0}, {5, 0}});
        assertThat(reading.dataset().columnNames()).containsExactly("CD4", "CD8");
        Files.writeString(folder.resolve("run_genes.tsv"), "E1\tCD4\n");
        assertThatThrownBy(() -> MatrixFiles.read(folder, DEFAULTS)).hasMessageContaining("1 features and 3 barcodes");
    }

    @Test
    void genotypesCountTheFirstAllele() throws IOException {
        double gap = Double.NaN;
        assertThat(values(plink(3, 2, "380d"))).isEqualTo(new double[][] {{2, gap}, {1, 0}, {0, 2}});
        assertThat(values(plink(2, 3, "080d02"))).isEqualTo(new double[][] {{2, gap, 1}, {1, 0, 2}});
    }

    @Test
    void aBedMustMatchItsCompanions() {
        assertThatThrownBy(() -> plink(5, 2, "380d")).hasMessageContaining("need 7 bytes, but the .bed has 5");
        assertThatThrownBy(() -> plink(2, 2, "380d")).hasMessageContaining("more people than the .fam's 2");
        assertThatThrownBy(() -> plink(4, 200, "380d".repeat(100)))
                .hasMessageContaining("fewer people than the .fam's 4");
    }

    @Test
    void aBimSaysWhichAlleleIsCounted() throws IOException {
        assertThat(plink(3, 2, "380d").dataset().variants())
                .containsExactly(new Variant("1", 9, "A", "C"), new Variant("1", 9, "A", "C"));
        Files.writeString(folder.resolve("a.b.bim"), "chrX rs0 1e+05 AT A\n2 rs1 0\n");
        assertThat(MatrixFiles.read(folder.resolve("a.b.bed"), DEFAULTS)
                        .dataset()
                        .variants())
                .containsExactly(new Variant("chrX", 100_000, "AT", "A"), new Variant("2", 0, "0", "0"));
    }

    private Reading plink(int people, int variants, String calls) throws IOException {
        Files.write(
                folder.resolve("a.b.fam"),
                IntStream.range(0, people).mapToObj(i -> "f p" + i + " 0 0 1 2").toList());
        Files.write(
                folder.resolve("a.b.bim"),
                IntStream.range(0, variants)
                        .mapToObj(i -> "1\trs" + i + "\t0\t9\tA\tC")
                        .toList());
        return MatrixFiles.read(
                Files.write(folder.resolve("a.b.bed"), HexFormat.of().parseHex("6c1b01" + calls)), DEFAULTS);
    }

    private static byte[] market(String rest) {
        return (BANNER + rest).getBytes(UTF_8);
    }
}

package org.oamp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.oamp.io.Samples.DEFAULTS;
import static org.oamp.io.Samples.npy;
import static org.oamp.io.Samples.read;
import static org.oamp.io.Samples.values;
import static org.oamp.io.Samples.vector;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.common.Absent;
import org.oamp.common.ReadOptions;
import org.oamp.data.Variant;
import org.oamp.data.storage.Encoding;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.StreamedFile;

/** The settings that every format obeys, those that some do, and the formats that are only named. */
class ReadSettingsTest {
    private static final double GAP = Double.NaN;
    private static final String SPARSE = "%%MatrixMarket matrix coordinate real general\n2 3 3\n1 1 -9\n1 2 4\n2 3 5\n";

    @TempDir
    Path folder;

    @Test
    void markersBecomeGapsInArraysOfEitherPrecision() {
        ByteBuffer floats = ByteBuffer.allocate(8).putFloat(-99.99f).putFloat(-99.98f);
        ReadOptions options = DEFAULTS.withMissing(List.of("-99.99", "<LOD"));
        Reading reading = read(npy(1, ">f4", false, "1, 2", floats.array()), options);
        assertThat(values(reading)).isEqualTo(new double[][] {{GAP, -99.98f}});
        assertThat(reading.warnings()).singleElement().asString().contains("the setting 'missing'", "'<LOD'");
        assertThat(values(read(npy("1, 3", 1, -99.99, GAP), options))).isEqualTo(new double[][] {{1, GAP, GAP}});
    }

    @Test
    void aSparseMatrixStaysSparseUnlessItsZerosAreMissing() {
        Reading reading = read(SPARSE, DEFAULTS.withMissing(List.of("-9")));
        assertThat(values(reading)).isEqualTo(new double[][] {{GAP, 4, 0}, {0, 0, 5}});
        assertThat(reading.dataset().entries().shards().encoding()).isEqualTo(Encoding.SPARSE);
        assertThat(values(read(SPARSE, DEFAULTS.withMissing(List.of("0")))))
                .isEqualTo(new double[][] {{-9, 4, GAP}, {GAP, GAP, 5}});
    }

    @Test
    void ignoredColumnsOfAnArrayAreKeptAsLabels() {
        Reading reading = read(SPARSE, DEFAULTS.withIgnoredColumns(List.of("2")));
        assertThat(values(reading)).isEqualTo(new double[][] {{-9, 0}, {0, 5}});
        assertThat(reading.textColumns()).isEqualTo(Map.of("column 2", List.of("4", "0")));
        assertThatThrownBy(() -> read(SPARSE, DEFAULTS.withIgnoredColumns(List.of("4"))))
                .hasMessageContaining("from 1 to 3");
    }

    @Test
    void eachSettingThatCannotApplyIsNamed() {
        ReadOptions forTables = DEFAULTS.withSeparator(',')
                .withDecimal('.')
                .withEncoding(StandardCharsets.UTF_8)
                .withHeader(true)
                .withRowNames(false)
                .withSkip(1);
        ReadOptions all = forTables
                .withSheet("1")
                .withLayer("counts")
                .withFeatures("Peaks")
                .withChromosomes(List.of("1"))
                .withHardCalls(true)
                .withAbsent(Absent.REFERENCE);
        assertThat(read(npy("1, 2", 1, 2), all).warnings())
                .map(warning -> warning.replaceFirst(".*'(.*)'.*", "$1"))
                .containsOnly(
                        "separator",
                        "decimal",
                        "encoding",
                        "header",
                        "rowNames",
                        "skip",
                        "sheet",
                        "layer",
                        "features",
                        "chromosomes",
                        "hardCalls",
                        "absent");
        assertThat(read("title\na,b\n1,2\n5,3\n", forTables).warnings()).isEmpty();
        assertThat(read("title\na,b\n1,2\n5,3\n", all).warnings()).hasSize(6);
    }

    @Test
    void blocksInFortranOrderAreReadAsSciPyMeantThem() {
        ByteBuffer data = ByteBuffer.allocate(64);
        data.asDoubleBuffer().put(new double[] {1, 3, 5, 7, 2, 4, 6, 8});
        Map<String, byte[]> arrays = Map.of(
                "data", npy(1, ">f8", true, "2, 2, 2", data.array()), "indices", vector(0, 1), "indptr", vector(0, 2));
        assertThat(values(read(Samples.zip(Samples.sparse("bsr", arrays)))))
                .isEqualTo(new double[][] {{1, 2, 3, 4}, {5, 6, 7, 8}});
    }

    @Test
    void aTenXFolderKeepsOneTypeOfFeature() throws IOException {
        Files.writeString(folder.resolve("matrix.mtx"), SPARSE);
        Files.writeString(folder.resolve("barcodes.tsv"), "a\nb\nc\n");
        Files.writeString(folder.resolve("features.tsv"), "1\tCD4\tAntibody Capture\n2\tACTB\tGene Expression\n");
        assertThat(MatrixFiles.read(folder, DEFAULTS).warnings())
                .singleElement()
                .asString()
                .contains("Antibody", "the setting 'features'");
        Reading genes = MatrixFiles.read(folder, DEFAULTS.withFeatures("gene expression"));
        assertThat(values(genes)).isEqualTo(new double[][] {{0}, {0}, {5}});
        assertThat(genes.dataset().columnNames()).containsExactly("ACTB");
    }

    @Test
    void aNegativePositionLeavesAVariantOut() throws IOException {
        Path bed = bed("1", "1", "1");
        Files.writeString(
                bed.resolveSibling(bed.getFileName().toString().replace(".bed", ".bim")),
                "1 v0 0 -5 A C\n1 v1 0 7 A C\n1 v2 0 0 A C\n");
        Reading unread = Formats.ranged(new StreamedFile(bed), Files.size(bed), () -> bed)
                .orElseThrow()
                .streamedFrom(new StreamedFile(bed), 1);
        for (Reading reading : List.of(MatrixFiles.read(bed, DEFAULTS), Refinement.ofWhole(unread, DEFAULTS))) {
            assertThat(reading.dataset().columnNames()).containsExactly("v1", "v2");
            assertThat(values(reading)[1][0]).isZero();
            assertThat(reading.warnings()).singleElement().asString().contains("negative position");
        }
        assertThat(MatrixFiles.read(bed, DEFAULTS.withColumns(List.of("*2")))
                        .dataset()
                        .variants())
                .containsExactly(new Variant("1", 0, "A", "C"));
    }

    @Test
    void aBedKeepsChromosomesAndTheNamesOfFamilies() throws IOException {
        Path bed = bed("chr1", "23", "MT");
        Reading all = MatrixFiles.read(bed, DEFAULTS.withMissing(List.of("-9")));
        assertThat(all.dataset().rowNames()).containsExactly("A_1", "B_1");
        assertThat(all.dataset().entries().shards().encoding()).isEqualTo(Encoding.CALLS);
        assertThat(all.warnings().get(0)).contains("'23 (PLINK's X)', 'MT'", "the setting 'chromosomes'");

        ReadOptions options =
                DEFAULTS.withChromosomes(List.of("1-22", "X", "Y")).withIgnoredColumns(List.of("v0"));
        Reading unread = Formats.ranged(new StreamedFile(bed), Files.size(bed), () -> bed)
                .orElseThrow()
                .streamedFrom(new StreamedFile(bed), 1);
        for (Reading some : List.of(MatrixFiles.read(bed, options), Refinement.ofWhole(unread, options))) {
            assertThat(values(some)).isEqualTo(new double[][] {{GAP}, {0}});
            assertThat(some.dataset().variants()).containsExactly(new Variant("23", 1, "A", "C"));
            assertThat(some.warnings()).singleElement().asString().contains("'chromosomes': 'Y'");
        }
    }

    @Test
    void aSpeciesWithMoreChromosomesHasAnAutosome23() throws IOException {
        assertThat(MatrixFiles.read(bed("1", "23", "29"), DEFAULTS).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "4243460202, --bcf",
        "140000001400000001000000010000006267656e, a BGEN file",
        "504152311504, read_parquet",
        "580a00000003, writeMM",
        "4d41544c414220372e33204d4154, writematrix",
        "894844460d0a1a0a, oamp-formats",
        "6c1b10, oamp-formats",
        "232366696c65666f726d61743d564346, oamp-formats"
    })
    void aFormatThatIsNotReadIsNamedWithARemedy(String start, String remedy) {
        assertThatThrownBy(() -> read(Samples.gzip(HexFormat.of().parseHex(start))))
                .hasMessageContaining(remedy);
    }

    private Path bed(String... chromosomes) throws IOException {
        Files.writeString(folder.resolve("g.fam"), "A 1 0 0 0 -9\nB 1 0 0 0 -9\n");
        Files.write(
                folder.resolve("g.bim"),
                IntStream.range(0, 3)
                        .mapToObj(j -> chromosomes[j] + " v" + j + " 0 " + j + " A C")
                        .toList());
        return Files.write(folder.resolve("g.bed"), HexFormat.of().parseHex("6c1b01080d02"));
    }
}

package org.oamp.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.oamp.formats.Written.DEFAULTS;
import static org.oamp.formats.Written.HEADER;
import static org.oamp.formats.Written.columns;
import static org.oamp.formats.Written.read;
import static org.oamp.formats.Written.sample;
import static org.oamp.formats.Written.values;
import static org.oamp.formats.Written.vcf;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.common.Absent;
import org.oamp.data.Dataset;
import org.oamp.data.Variant;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.packed.DosageLines;
import org.oamp.formats.zstd.Zstd;
import org.oamp.io.MatrixFiles;
import org.oamp.io.plink.People;
import org.oamp.io.spi.PersonIds;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.TextColumn;

/** DS in VCF, the dosages of PGEN, and BGEN. */
class DosagesTest {
    private static final double GAP = Double.NaN;
    /** Half of a step of 1/127. */
    private static final double ROUNDING = 0.004;

    @TempDir
    Path folder;

    /** Eight bits of each of two probabilities lose as much again. */
    @ParameterizedTest
    @CsvSource({
        "imputed.vcf, 1",
        "imputed.pgen, 1.01",
        "imputed-1.1.bgen, 1.01",
        "imputed-1.2.bgen, 2",
        "imputed-1.3.bgen, 1.1"
    })
    void plinksFilesGiveWhatWentIn(String file, double roundings) {
        Reading reading = read(file);
        assertClose(values(reading), values(read("imputed.npy")), roundings * ROUNDING);
        Dataset dataset = reading.dataset();
        assertThat(dataset.entries().shards().encoding()).isEqualTo(Encoding.DOSAGES);
        assertThat(dataset.genotypes()).isTrue();
        assertThat(dataset.rowNames()).startsWith("p0", "p1");
        assertThat(dataset.columnNames()).startsWith("rs0", "rs1");
        assertThat(dataset.variants()).startsWith(new Variant("1", 100, "C", "A"));
        assertThat(reading.warnings()).isEmpty();
        assertThat(values(read(file, DEFAULTS.withChromosomes(List.of("2")).withThreads(3))))
                .isEqualTo(columns(values(reading), j -> j >= 8));
    }

    /** Fitted rows are known again only by the very same values. */
    @Test
    void aVcfAndThePgenMadeFromItAreEqual() {
        assertThat(values(read("imputed.vcf"))).isEqualTo(values(read("imputed.pgen")));
        // In steps of 1/16384, as in a .pgen, 0.374 lies across a step of 1/127 from itself.
        assertThat(DosageLines.code(0.374)).isEqualTo(DosageLines.code(6128 / 16384.0));
    }

    @Test
    void theSampleHoldsEveryKindOfDosageTrackWithAndWithoutPhases() throws IOException {
        byte[] types = Arrays.copyOfRange(Files.readAllBytes(sample("imputed.pgen")), 20, 32);
        assertThat(IntStream.range(0, types.length).map(j -> types[j] >> 4 & 7)).contains(0, 1, 2, 3, 4, 5, 6, 7);
    }

    @Test
    void dosagesOfEverySpellingCountAltAlleles() {
        String sites = HEADER + """
                1 1 alone A C . . . DS 0.25 1e-1 2
                1 2 calls A C . . . GT 0/1 ./. 1/1
                1 3 lacking A C . . . GT:DS 0/1:. ./.:.4 1/1
                1 4 several A C,G . . . DS:GT 0.5,1:1/2 1.001,1:1/2 .,.:./.
                X 5 haploid A C . . . GT:DS 1:0.9 0/1:0.9 0:0.1
                X 6 uncalled A C . . . GT:DS .:0.6 ./.:0.6 1:.\s
                1 7 diploid A C . . . GT:DS .:0.6 0/1:0.6 .:.
                """;
        assertClose(
                values(vcf(sites)),
                new double[][] {
                    {0.25, 1, 1, 1.5, 1.8, 1.2, 0.6}, {0.1, GAP, 0.4, 2, 0.9, 0.6, 0.6}, {2, 2, 2, GAP, 0.2, 2, GAP}
                },
                ROUNDING);
        Reading calls = vcf(sites, DEFAULTS.withHardCalls(true));
        assertThat(values(calls)[0]).containsExactly(GAP, 1, 1, 2, 2, GAP, GAP);
        assertThat(calls.dataset().entries().shards().encoding()).isEqualTo(Encoding.CALLS);
        assertThatThrownBy(() -> vcf(HEADER + "1 1 . A C . . . DS 0 1 0.2")).hasMessageContaining("cut short");
    }

    @Test
    void probabilitiesAndHaplotypesGiveDosages() {
        String sites = HEADER + """
                1 1 plain A C . . . GT:GP ./.:0.1,0.2,0.7 0/1:. 1/1:0.33,0.33,0.33
                1 2 phred A C . . . GP 10,6.99,1.55 0,60,90 0,0,0
                1 3 three A C,G . . . GP 0,0.5,0,0.25,0,0.25 1,0,0,0,0,0 0.5,0.25,0.25
                1 4 haplotypes A C . . . HDS:GP 0.2,0.9:1,0,0 0.4:1,0 .,.:.
                1 5 joined A C,G . . . DS 1.5,0.7 0.5,. 0,0.5,0.5,0,0,0
                """;
        assertClose(
                values(vcf(sites)),
                new double[][] {{1.6, 1.6, 1.25, 1.1, 2}, {1, 0, 0, 0.8, 0.5}, {2, GAP, 1, GAP, 1.5}},
                ROUNDING);
        assertThatThrownBy(() -> vcf(HEADER + "1 1 . A C . . . GP 1,0,0 1,0,0,0 1,0,0\n"))
                .hasMessageContaining("4 values of GP for 'b'");
        String withReference = HEADER.replace("\n#", "\n##FORMAT=<ID=DS,Number=R,Type=Float>\n#")
                + "1 1 . A C . . . DS 1.5,0.5 0,2 2,0\n";
        assertClose(values(vcf(withReference)), new double[][] {{0.5}, {2}, {0}}, ROUNDING);
    }

    @Test
    void haploidDosagesThatRunToTwoAnywhereOnAChromosomeAreNotDoubled() {
        String sites = HEADER + """
                X 1 . A C . . . GT:DS 0:0.4 0/1:0.9 0:0
                X 2 . A C . . . GT:DS 1:1.8 0/1:0.9 0:0.2
                Y 3 . A C . . . GT:DS 1:0.9 .:. 0:0.2
                """;
        assertClose(values(vcf(sites)), new double[][] {{0.4, 1.8, 1.8}, {0.9, 0.9, GAP}, {0, 0.2, 0.4}}, ROUNDING);
    }

    @Test
    void aBgenDoesNotSayWhichAlleleIsTheReference() {
        assertThatThrownBy(() -> read("imputed-1.3.bgen", DEFAULTS.withAbsent(Absent.REFERENCE)))
                .hasMessageContaining("ref-last");
    }

    @Test
    void aListOfVariantsMayHaveALargeWindowAndSkippableFrames() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        packed.writeBytes(new byte[] {0x50, 0x2a, 0x4d, 0x18, 1, 0, 0, 0, 7});
        try (InputStream in = new Zstd().open(Files.newInputStream(sample("imputed.pvar.zst")));
                OutputStream out = new ZstdOutputStream(packed).setLong(27)) {
            in.transferTo(out);
            out.flush();
        }
        Files.write(folder.resolve("x.pvar.zst"), packed.toByteArray());
        Files.copy(sample("imputed.psam"), folder.resolve("x.psam"));
        assertThat(MatrixFiles.read(Files.copy(sample("imputed.pgen"), folder.resolve("x.pgen")), DEFAULTS)
                        .dataset()
                        .variants())
                .isEqualTo(read("imputed.pgen").dataset().variants());
    }

    /** Unless told otherwise, plink2 writes ALT first. */
    @Test
    void aBgenCountsItsSecondAllele() {
        Reading reading = read("calls.bgen", DEFAULTS.withChromosomes(List.of("1-2")));
        assertThat(reading.dataset().variants()).startsWith(new Variant("1", 100, "A", "C"));
        double[][] swapped = Arrays.stream(values("calls-61.npy", j -> j < 18))
                .map(row -> Arrays.stream(row).map(x -> 2 - x).toArray())
                .toArray(double[][]::new);
        assertThat(values(reading)).isEqualTo(swapped);
    }

    @Test
    void threeAllelesHaploidsAndGapsInAPlainBgen() throws IOException {
        // 11, 12, 22, 13 and 23 for a diploid, and alleles 1 and 2 for a haploid, out of 255.
        Reading unphased = bgen(0, new int[] {2, 1, 130}, 51, 51, 0, 102, 0, 204, 51, 0, 0, 0, 0, 0);
        assertClose(values(unphased), new double[][] {{1}, {0.4}, {GAP}}, ROUNDING);
        assertThat(unphased.dataset().variants()).containsExactly(new Variant("01", 7, "C,GT", "A"));
        assertThat(unphased.warnings().toString()).contains("several ALT", "people are numbered");
        assertClose(
                values(bgen(1, new int[] {2, 0, 1}, 51, 204, 255, 0, 0, 0)),
                new double[][] {{0.8}, {GAP}, {2}},
                ROUNDING);
        assertThatThrownBy(() -> bgen(0, new int[] {1}, 200, 200)).hasMessageContaining("variant 1 makes no sense");
    }

    @Test
    void polyploidCallsAreDosagesOutOfTwo() throws IOException {
        String sites = HEADER + """
                1 1 diploid A C . . . GT 0/1 1 ./././.
                1 2 mixed A C,G . . . GT 0/1 0/0/0/2 1|1|0
                1 3 dosed A C . . . GT:DS 0/1/1/1:3.2 0/1:0.8 0/0/1/1:.
                1 4 chances A C . . . GT:GP 0/1/1/1:0,0,0.5,0.5,0 0/0/1:0,1,0,0 1:0.2,0.8
                """;
        assertClose(
                values(vcf(sites)),
                new double[][] {{1, 1, 1.6, 1.25}, {2, 0.5, 0.8, 2 / 3.0}, {GAP, 4 / 3.0, 1, 1.6}},
                ROUNDING);
        assertThat(values(vcf(sites, DEFAULTS.withHardCalls(true)))[0])
                .containsExactly(new double[] {1, 1, 1.5, 1.5}, within(ROUNDING));
        // 111, 112, 122, 222, 113, 123, 223, 133 and 233, out of 255.
        assertClose(
                values(bgen(0, new int[] {3}, 0, 51, 0, 0, 102, 0, 0, 51, 0)), new double[][] {{16 / 15.0}}, ROUNDING);
        assertClose(values(bgen(1, new int[] {3}, 255, 0, 0, 255, 0, 0)), new double[][] {{4 / 3.0}}, ROUNDING);
    }

    @Test
    void aSampleFileNamesThePeopleAndMustBelong() throws IOException {
        Reading reading = withSample(
                "ID_1 ID_2 missing sex\n0 0 0 D\n", i -> "f" + i / 2 + " " + i % 2 + " 0 " + (i == 0 ? "NA" : "2"));
        assertThat(reading.dataset().rowNames()).startsWith("f0_0", "f0_1", "f1_0");
        assertThat(reading.textColumns()).containsOnlyKeys("FID", "sex");
        assertThat(TextColumn.of(reading.textColumns().get("sex")).declared()).isEqualTo(TextColumn.Declared.CATEGORY);
        withSample("ID_1 ID_2\n0 0\n", i -> "f p" + i);
        PersonIds people =
                People.besideBgen(folder.resolve("x.bgen")).orElseThrow().names();
        assertThat(people.areReordered(
                        IntStream.range(0, 70).mapToObj(i -> "f_p" + i).toList()))
                .isFalse();
        assertThat(people.areReordered(
                        IntStream.range(0, 70).mapToObj(i -> "f_p" + (69 - i)).toList()))
                .isTrue();
        assertThat(withSample("ID\n0\n", i -> "q" + i).dataset().rowNames()).startsWith("q0");
        assertThatThrownBy(() -> withSample("ID\n0\nq\n", i -> "q" + i))
                .hasMessageContaining("70 people, but its .sample file lists 71");
        assertThatThrownBy(() -> withSample("ID\n0\n", i -> "p" + (69 - i))).hasMessageContaining("another order");
        assertThatThrownBy(() -> withSample("ID\n", i -> "p" + i)).hasMessageContaining("type of each column");
    }

    /** A matrix of the promised size would be refused for its memory. */
    @Test
    void aBgenThatPromisesTooMuchIsRefusedAsDamaged() throws IOException {
        for (int place : new int[] {8, 12}) {
            ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(sample("imputed-1.3.bgen")))
                    .order(ByteOrder.LITTLE_ENDIAN);
            Path file = Files.write(
                    folder.resolve("x.bgen"), bytes.putInt(place, 99_000_000).array());
            assertThatThrownBy(() -> MatrixFiles.read(file, DEFAULTS)).hasMessageFindingMatch("damaged|cut short");
        }
    }

    @Test
    void aCutListOfVariantsIsNamed() throws IOException {
        Files.copy(sample("imputed.psam"), folder.resolve("x.psam"));
        byte[] whole = Files.readAllBytes(sample("imputed.pvar.zst"));
        Files.write(folder.resolve("x.pvar.zst"), Arrays.copyOf(whole, whole.length - 9));
        Path file = Files.copy(sample("imputed.pgen"), folder.resolve("x.pgen"));
        assertThatThrownBy(() -> MatrixFiles.read(file, DEFAULTS))
                .hasMessageContaining("x.pvar.zst is damaged or cut short");
    }

    private Reading withSample(String header, IntFunction<String> person) throws IOException {
        Files.writeString(
                folder.resolve("x.sample"),
                header + IntStream.range(0, 70).mapToObj(person).collect(Collectors.joining("\n")));
        return MatrixFiles.read(
                Files.write(folder.resolve("x.bgen"), Files.readAllBytes(sample("imputed-1.3.bgen"))), DEFAULTS);
    }

    /** One variant, with no compression, no names and zeros for a mark. */
    private Reading bgen(int phased, int[] ploidies, int... probabilities) throws IOException {
        ByteBuffer out = ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(20).putInt(20).putInt(1).putInt(ploidies.length).putInt(0).putInt(2 << 2);
        Stream.of("v", "", "01")
                .forEach(text -> out.putShort((short) text.length()).put(text.getBytes(StandardCharsets.UTF_8)));
        out.putInt(7).putShort((short) 3);
        Stream.of("A", "C", "GT").forEach(text -> out.putInt(text.length()).put(text.getBytes(StandardCharsets.UTF_8)));
        out.putInt(10 + ploidies.length + probabilities.length)
                .putInt(ploidies.length)
                .putShort((short) 3)
                .put((byte) 0)
                .put((byte) 2);
        Stream.of(ploidies, new int[] {phased, 8}, probabilities)
                .flatMapToInt(Arrays::stream)
                .forEach(value -> out.put((byte) value));
        return MatrixFiles.read(
                Files.write(folder.resolve("plain.bgen"), Arrays.copyOf(out.array(), out.position())), DEFAULTS);
    }

    private static void assertClose(double[][] got, double[][] wanted, double tolerance) {
        assertThat(got).hasSameDimensionsAs(wanted);
        for (int i = 0; i < got.length; i++) {
            assertThat(got[i]).as("row %d", i).containsExactly(wanted[i], within(tolerance));
        }
    }
}

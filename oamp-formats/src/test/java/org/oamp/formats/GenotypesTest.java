package org.oamp.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.oamp.formats.Written.DEFAULTS;
import static org.oamp.formats.Written.HEADER;
import static org.oamp.formats.Written.gzip;
import static org.oamp.formats.Written.read;
import static org.oamp.formats.Written.sample;
import static org.oamp.formats.Written.values;
import static org.oamp.formats.Written.vcf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.Absent;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.data.Dataset;
import org.oamp.data.Variant;
import org.oamp.data.storage.Encoding;
import org.oamp.io.MatrixFiles;
import org.oamp.io.spi.Reading;

/** VCF and PGEN. */
class GenotypesTest {
    private static final double GAP = Double.NaN;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"calls.vcf, 61", "calls.vcf.gz, 61", "calls-61.pgen, 61", "calls-256.pgen, 256", "calls-1001.pgen, 1001"
    })
    void plinksFilesGiveWhatWentIn(String file, int people) {
        Reading reading = read(file);
        Dataset dataset = reading.dataset();
        assertThat(values(reading)).isEqualTo(values(read("calls-" + people + ".npy")));
        assertThat(dataset.entries().shards().encoding()).isEqualTo(Encoding.CALLS);
        assertThat(dataset.rowNames()).startsWith("p0", "p1");
        assertThat(dataset.columnNames()).startsWith("1:100:A:C", "rs1");
        assertThat(dataset.variants())
                .startsWith(new Variant("1", 100, "C", "A"))
                .endsWith(new Variant("X", 2000, "C,G", "A"));
        assertThat(reading.warnings()).hasSize(2);
        assertThat(String.join(" ", reading.warnings()))
                .contains("together: 'rs19'", "own: 'X'", "the setting 'chromosomes'");
    }

    @ParameterizedTest
    @CsvSource({"calls.bcf, a BCF file", "calls-61.pvar, give the .pgen"})
    void whatElsePlinkWritesIsNamed(String name, String advice) {
        assertThatThrownBy(() -> read(name))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(advice);
    }

    @Test
    void theSamplesHoldEveryKindOfRecord() throws IOException {
        byte[] types = Arrays.copyOfRange(Files.readAllBytes(sample("calls-1001.pgen")), 20, 40);
        assertThat(IntStream.range(0, types.length).map(j -> types[j] & 7).distinct())
                .containsOnly(0, 1, 2, 3, 4, 6, 7);
    }

    @ParameterizedTest
    @CsvSource({"fixed.pgen, false", "dosages.pgen, true"})
    void hardCallsCanBeChosen(String file, boolean dosages) {
        Reading reading = read(file, DEFAULTS.withHardCalls(true));
        assertThat(values(reading)).isEqualTo(values("calls-61.npy", j -> j < 19));
        assertThat(reading.warnings().toString().contains("too uncertain")).isEqualTo(dosages);
    }

    /** The second chromosome starts with a record that only says how it differs from the last of the first. */
    @ParameterizedTest
    @ValueSource(strings = {"calls.vcf.gz", "calls-61.pgen"})
    void chromosomesAreChosen(String file) {
        Reading reading = read(file, DEFAULTS.withChromosomes(List.of("chr2-22")));
        assertThat(values(reading)).isEqualTo(values("calls-61.npy", j -> j >= 12 && j < 18));
        assertThat(reading.dataset().variants())
                .hasSize(6)
                .allMatch(variant -> variant.chromosome().equals("2"));
        assertThat(reading.warnings()).isEmpty();
        assertThatThrownBy(() -> read(file, DEFAULTS.withChromosomes(List.of("Y"))))
                .hasMessageContaining("can be '1', '2', 'X'");
    }

    @Test
    void theIndexMayBeInAFileOfItsOwn() throws IOException {
        byte[] whole = Files.readAllBytes(sample("calls-61.pgen"));
        int start = (int) ByteBuffer.wrap(whole).order(ByteOrder.LITTLE_ENDIAN).getLong(12);
        ByteBuffer index = ByteBuffer.wrap(Arrays.copyOf(whole, start)).order(ByteOrder.LITTLE_ENDIAN);
        Files.write(
                folder.resolve("x.pgen.pgi"),
                index.put(2, (byte) 0x30).putLong(12, 3).array());
        ByteBuffer records = ByteBuffer.wrap(Arrays.copyOfRange(whole, start - 3, whole.length));
        assertThat(values(pgen(
                        records.put(new byte[] {0x6c, 0x1b, 0x20}).array(), Files.readString(sample("calls-61.psam")))))
                .isEqualTo(values(read("calls-61.npy")));
    }

    @Test
    void aPsamGivesFamiliesAndLabels() throws IOException {
        byte[] calls = gzip(Files.readAllBytes(sample("calls-61.pgen")));
        String people = IntStream.range(0, 61)
                .mapToObj(i -> "f" + i / 2 + "\t" + (1 + i % 2) + "\tNA\t" + (i < 1 ? "EUR" : "AFR") + "\n")
                .collect(Collectors.joining());
        Reading reading = pgen(calls, "#FID\tIID\tSEX\tPop\n" + people);
        assertThat(reading.dataset().rowNames()).startsWith("f0_1", "f0_2", "f1_1");
        assertThat(reading.textColumns()).containsOnlyKeys("FID", "Pop");
        assertThat(reading.textColumns().get("Pop")).startsWith("EUR", "AFR");
        assertThatThrownBy(() -> pgen(calls, "#IID\na\n")).hasMessageContaining("61 people and 20 variants, but");
    }

    @ParameterizedTest
    @ValueSource(strings = {"21001", "missing", "NA"})
    void aTraitMayHaveAnyName(String trait) throws IOException {
        String people =
                IntStream.range(0, 61).mapToObj(i -> "p" + i + "\t2" + i + "\n").collect(Collectors.joining());
        Reading reading = pgen(Files.readAllBytes(sample("calls-61.pgen")), "#IID\t" + trait + "\n" + people);
        assertThat(reading.dataset().rowNames()).startsWith("p0");
        assertThat(reading.textColumns()).containsOnlyKeys(trait);
    }

    @Test
    void chromosome23IsXUnlessTheFileSaysOtherwise() {
        String sites = HEADER + "1 1 one A C . . . GT 0/0 0/1 1/1\n23 1 coded A C . . . GT 0/0 0/1 1/1\n";
        String named = sites + "X 1 named A C . . . GT 1/1 0/1 0/0\n";
        ReadOptions onlyX = DEFAULTS.withChromosomes(List.of("X"));
        assertThat(vcf(sites).warnings()).singleElement().asString().contains("23 (PLINK's X)");
        assertThat(vcf(sites, onlyX).dataset().columnNames()).containsExactly("coded");
        assertThat(vcf(named).warnings().toString()).doesNotContain("23");
        assertThat(values(vcf(named, onlyX))).isEqualTo(new double[][] {{2}, {1}, {0}});
    }

    @Test
    void aGvcfsPlaceholderIsNoAllele() {
        Reading reading = vcf(HEADER + "1 1 . A C,<NON_REF> . . . GT 0/1 0/2 1/1\n");
        assertThat(values(reading)).isEqualTo(new double[][] {{1}, {GAP}, {2}});
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void gapsThatMayStandForTheReferenceAreNamedOrFilled() {
        String merged = HEADER
                + IntStream.range(1, 21)
                        .mapToObj(j -> "1 " + j + " . A C . . . GT ./. 0/1 1/1\n")
                        .collect(Collectors.joining());
        assertThat(vcf(merged).warnings()).singleElement().asString().contains("0/0", "the setting 'absent'");
        assertThat(vcf(merged.replace("1/1", "0/0")).warnings()).isEmpty();
        Reading filled = vcf(merged, DEFAULTS.withAbsent(Absent.REFERENCE));
        assertThat(values(filled)[0]).containsOnly(0);
        assertThat(filled.dataset().entries().shards().encoding()).isEqualTo(Encoding.CALLS);
        assertThat(filled.warnings()).isEmpty();
    }

    @Test
    void callsOfEverySpellingCountAltAlleles() {
        Reading reading = vcf(HEADER + """
                1 1 phased A C . . . GT 0|1 1|1 |0|0
                1 2 haploid A C . . . GT 0 1 .
                1 3 half A C . . . GT ./1 0|. ./.
                1 4 order A C . . . DP:GT:DS 7:1/1:2 10:0/1 1
                1 5 several A C,G,<DEL> . . . GT 1/2 0/3 0/0
                1 6 fixed A . . . . GT 0/0 0/0 0/0\r
                1 7 uncalled A C . . . DP 1 1 2

                1 1e+05 last A C . . . GT 0/0 0/1 1/1""");
        assertThat(values(reading)).isEqualTo(new double[][] {
            {1, 0, GAP, 2, 2, 0, GAP, 0}, {2, 2, GAP, 1, 1, 0, GAP, 1}, {0, GAP, GAP, GAP, 0, 0, GAP, 2}
        });
        assertThat(reading.dataset().variants().get(7).position()).isEqualTo(100_000);
        assertThat(String.join(" ", reading.warnings())).contains("'several'", "'uncalled'");
    }

    @Test
    void aVcfThatLostItsFirstLinesIsStillNoTable() {
        assertThat(vcf(HEADER.substring(HEADER.indexOf("#CHROM")) + "1 1 . A C . . . GT 0/0 0/1 1/1\n")
                        .format())
                .isEqualTo("vcf");
    }

    @ParameterizedTest
    @CsvSource({
        "1 1 . A C . . . GT 0/0 0/1, line 3 has calls for 2 people",
        "1 1 . A C . . . GT 0/0 0/1 0/0 0/0, more people",
        "1 1 . A C . . . GT 0/0 0/2 0/0, ALT does not list",
        "1 1 . A C . . . GT:DS 0/0:0 0/1/1:3.5 0/0:0, from 0 to 3",
        "1 1 . A C . . . GT 0/0 A/C 0/0, not like 0/1",
        "1 x . A C . . . GT 0/0 0/1 0/0, for a position",
        "1 1 . A C . . . GL 0 0.9 2, likelihoods",
        "1 1 . A C . . . DS 0 0.9 2.5, from 0 to 2",
        "1 1 . A C . . . GT:DS 0:0 1:2.5 0:0, from 0 to 2",
        "1 1 . A C . . . DS 0 0.9 1.2.3, for the dosage of",
        "1 1 . A C, too few fields",
        "##fileformat=VCFv4.2, bcftools concat",
        "'', no site"
    })
    void aWrongSiteIsRefused(String line, String cause) {
        assertThatThrownBy(() -> vcf(HEADER + line + "\n"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aLongReadOfLongLinesReportsItsProgress() {
        int people = 40_000;
        String names = IntStream.range(0, people).mapToObj(i -> " p" + i).collect(Collectors.joining());
        String text = HEADER.replace(" a b c", names)
                + ("1 1 . A C . . . GT" + " 0/1".repeat(people - 1) + " 1/1\n").repeat(60);
        List<String> heard = new ArrayList<>();
        double[][] calls = values(vcf(text, DEFAULTS.withProgress(heard::add)));
        assertThat(calls[0]).hasSize(60).containsOnly(1);
        assertThat(calls[people - 1]).containsOnly(2);
        assertThat(heard).hasSize(2).isSorted().allMatch(report -> report.matches("Reading: \\d\\d%"));
    }

    private Reading pgen(byte[] calls, String psam) throws IOException {
        Files.write(folder.resolve("x.pvar"), Files.readAllBytes(sample("calls-61.pvar")));
        Files.writeString(folder.resolve("x.psam"), psam);
        return MatrixFiles.read(Files.write(folder.resolve("x.pgen"), calls), DEFAULTS);
    }
}

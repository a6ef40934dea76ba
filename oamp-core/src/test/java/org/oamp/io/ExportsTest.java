package org.oamp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.ReadOptions;
import org.oamp.data.ScatteredValues;
import org.oamp.io.spi.Reading;

/** Tables that are not plain matrices, though they look it. */
class ExportsTest {
    private static final double GAP = Double.NaN;

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"id,a,b,c\nx,<0.5,2,NA\ny,3,< 1.5,4\nz,7,1,≤2\n", "id;a;b;c\nx;<0,5;2;\ny;3;<1,5;4\nz;7;1;<2\n"})
    void anEntryBelowALimitIsAGapThatKeepsIt(String text) {
        Reading reading = Samples.read(text);
        assertThat(Samples.values(reading)).isEqualTo(new double[][] {{GAP, 2, GAP}, {3, GAP, 4}, {7, 1, GAP}});
        assertThat(reading.dataset().limits().stream().map(ScatteredValues.Placed::value))
                .containsExactly(0.5, 1.5, 2.0);
        assertThat(reading.transposed().dataset().limits().at(2, 2, 0)).isEqualTo(2);
        assertThat(Samples.read(text, Samples.DEFAULTS.withIgnoredColumns(List.of("a")))
                        .dataset()
                        .limits()
                        .at(1, 0, 0))
                .isEqualTo(1.5);
    }

    @Test
    void limitsMayAlsoNameTheColumns() {
        assertThat(Samples.read("sample,<2,<20,<63\nx,1.5,4,9\ny,3,7,8\n")
                        .dataset()
                        .columnNames())
                .containsExactly("<2", "<20", "<63");
    }

    @Test
    void aLimitThatIsListedAsMissingIsAPlainGap() {
        assertThat(Samples.read("a,b\n<1,2\n3,4\n5,1\n", Samples.DEFAULTS.withMissing(List.of("<1")))
                        .dataset()
                        .limits()
                        .size())
                .isZero();
    }

    @Test
    void aLongTableIsNamedAndWidened() {
        String text = "sample,plate,assay,value,limit\n"
                + lines(
                        11,
                        i -> "s" + i % 4 + ",p" + i % 2 + ",a" + i / 4 + "," + (i == 5 ? "<1" : i * i % 7 + ".5")
                                + ",0.1");
        ReadOptions options = Samples.DEFAULTS.withLong("sample", "assay", "value");
        Reading reading = Samples.read(text, options);

        assertThat(Samples.values(reading))
                .isEqualTo(new double[][] {{0.5, 2.5, 1.5}, {1.5, GAP, 4.5}, {4.5, 1.5, 2.5}, {2.5, 0.5, GAP}});
        assertThat(reading.dataset().columnNames()).containsExactly("a0", "a1", "a2");
        assertThat(reading.dataset().limits().at(1, 1, 0)).isEqualTo(1);
        assertThat(reading.textColumns().get("plate")).containsExactly("p0", "p1", "p0", "p1");
        assertThat(Samples.read(text + "s3,p1,a2,1.5,0.1\n").warnings())
                .anyMatch(warning -> warning.contains("'long'"));
        assertThatThrownBy(() -> Samples.read(text + "s0,p0,a1,1.5,0.1\n", options))
                .hasMessageContaining("several lines for 's0' and 'a1'");
        assertThat(Samples.values(
                        Samples.read("7 3 4.5\n7 9 1\n2 9 2\n2 3 5\n", Samples.DEFAULTS.withLong("1", "2", "3"))))
                .isEqualTo(new double[][] {{4.5, 1}, {5, 2}});
    }

    @Test
    void aStatisticBesideEachSampleIsLeftOutOrNamed() {
        String body = "\ng1\t0.5\t0.01\t0.7\t0\ng2\t0.2\t0\t0.9\t0.02\n";
        double[][] signal = {{0.5, 0.7}, {0.2, 0.9}};
        assertThat(Samples.values(Samples.read("ID_REF\tA\tDetection Pval\tB\tB.Detection Pval" + body)))
                .isEqualTo(signal);
        String doubtful = "id\tA\tA_sd\tB\tB_sd" + body;
        assertThat(Samples.read(doubtful).warnings()).singleElement().asString().contains("'*_sd'");
        assertThat(Samples.values(Samples.read(doubtful, Samples.DEFAULTS.withIgnoredColumns(List.of("*_sd")))))
                .isEqualTo(signal);
    }

    @Test
    void genotypeLikelihoodsAreRefusedAndTriplicatesAreNot() {
        String header = "marker allele1 allele2 A A A B B B\n";
        assertThatThrownBy(() -> Samples.read(header + "m1 0 2 0.9 0.1 0 0.2 0.5 0.3\nm2 1 3 0 1 0 0.33 0.33 0.33\n"))
                .hasMessageContaining("likelihoods");
        assertThat(Samples.values(Samples.read("id A A A B B B\nx 1.5 2 3 4 5 6\ny 3 1 2.5 9 7 8\n")))
                .hasDimensions(2, 6);
    }

    @Test
    void aMapOfSpectraLosesItsAxisAndItsPositions() {
        Reading reading = Samples.read("\t\t101.5\t130\t177.25\t300\t412\t520.5\t900\t1333\n"
                + lines(6, i -> (i < 3 ? 0 : 1.5) + "\t" + i % 3 * 1.5 + "\t5\t1\t4\t2\t8\t3\t9\t" + i * i));
        assertThat(reading.dataset().columnNames()).hasSize(8).startsWith("101.5");
        assertThat(Samples.values(reading)[2]).containsExactly(5, 1, 4, 2, 8, 3, 9, 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "6 3\n"})
    void wordVectorsKeepEveryWord(String counts) {
        List<String> words = List.of("the", "\"", ",", "#", "\"so", "of");
        Reading reading = Samples.read(counts + lines(6, i -> words.get(i) + " 0.5 -" + i * i + ".25 0.125 "));
        assertThat(reading.dataset().rowNames()).isEqualTo(words);
        assertThat(Samples.values(reading)[3]).containsExactly(0.5, -9.25, 0.125);
    }

    @Test
    void quotesInSpacedTextPairUpWhereverItIsCutIntoStretches() {
        IntFunction<String> word = i -> i % 5 == 0 ? "\"w" + i : "\"a " + i + "\"";
        Reading reading =
                Samples.read(lines(60_000, i -> word.apply(i) + " 0.5 " + i % 7).replace("\n", "\r\n"));
        assertThat(reading.dataset().rowNames())
                .isEqualTo(IntStream.range(0, 60_000)
                        .mapToObj(i -> i % 5 == 0 ? "\"w" + i : "a " + i)
                        .toList());
    }

    @Test
    void wordVectorsThatAreCutShortAreRefused() {
        assertThatThrownBy(() -> Samples.read("3 2\na 0.5 1\nb 2 0.1\n")).hasMessageContaining("promises 3 rows");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, Łódź", "UTF-8, é", "windows-1252, Größe", "windows-1252, é"})
    void theEncodingMayShowOnlyLate(String encoding, String name) {
        String text = "id,a,b\n" + lines(20_000, i -> (i < 19_900 ? "s" : name) + i + ",1.5," + i % 7);
        assertThat(Samples.read(text.getBytes(Charset.forName(encoding)))
                        .dataset()
                        .rowNames())
                .endsWith(name + 19_999);
    }
}

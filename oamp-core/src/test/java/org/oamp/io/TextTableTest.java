package org.oamp.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.oamp.io.Samples.DEFAULTS;
import static org.oamp.io.Samples.read;
import static org.oamp.io.Samples.values;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.io.spi.Reading;

class TextTableTest {
    private static final double[][] X = {{1.5, -2000.25, 3}, {4.25, 5, -6.5}, {0.75, 8.5, 1}};

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,-2000.25,3\n4.25,5,-6.5\n0.75,8.5,1",
                "1.5,-2000.25,3,\r4.25,5,-6.5,\r\n0.75,8.5,1,\n",
                "a,b,c\n1.5,-2000.25,3,\n4.25,5,-6.5,\n0.75,8.5,1,\n",
                "  1.5 \t-2000.25  3\n4.25\t5 -6.5 \n.75 8.5 1.\n",
                "# it's \"odd, this\n# a b c\n0.15D+01 -2.00025d3 3e0\n4.25 5 -6.5\n#1 2 3\n0.75 8.5 1\n",
                "1,5;-2.000,25;3\n4,25;5;-6,5\n0,75;8,5;1\n",
                "x\t1,5\t-2\u00a0000,25\t3\ny\t4,25\t5\t-6,5\nz\t0,75\t8,5\t1\n",
                "1,5 -2000,25 3\n4,25 5 -6,5\n0,75 8,5 1\n",
                "\"1,5\",\"-2000,25\",3\n\"4,25\",5,\"-6,5\"\n\"0,75\",\"8,5\",1\n",
                "1.5,\"(2,000.25)\",3\n4.25,５,6.5-\n0.75,8.5,1\n",
                "1.5|−2'000.25|3\n4.25|5|-6.5\n0.75|8.5|1\n",
                "sep=;\na;b;c\n1.5;-2000.25;3\n4.25;5;-6.5\n0.75;8.5;1\n",
                "```csv\na,b,c\n1.5,-2000.25,3\n4.25,5,-6.5\n0.75,8.5,1\n```\n",
                "Run 4,,,\nSamples,3,,\n,,,\n,Left,,Right\nid,a,b,c\n,mm,kg,s\nx,1.5,-2000.25,3\n\ny,4.25,5,-6.5\nz,0.75,8.5,1\n",
                "id, a, b, c\n\"x, 1\", 1.5, -2000.25, 3\n\"y\", \"4.25\", 5, -6.5\n\"z\nz\", 0.75, 8.5, 1\n",
                "k;p;c,1.5,-2000.25,3\nk;p;d,4.25,5,-6.5\nk;q;e,0.75,8.5,1\n",
                "sample 101\t1.5\t-2000.25\t3\nsample 102\t4.25\t5\t-6.5\nsample 103\t0.75\t8.5\t1\n",
                "a b c\n1 1.5 -2000.25 3\n2 4.25 5 -6.5\n3 0.75 8.5 1\n",
                "\"7\" \"5\" \"9\"\n\"1\" 1.5 -2000.25 3\n\"2\" 4.25 5 -6.5\n\"3\" 0.75 8.5 1\n",
                ",0,1,2\n0,1.5,-2000.25,3\n1,4.25,5,-6.5\n2,0.75,8.5,1\n",
                "0,1,2\n1.5,-2000.25,3\n4.25,5,-6.5\n0.75,8.5,1\n",
                "country,2001,2002,2003\nx,1.5,-2000.25,3\ny,4.25,5,-6.5\nz,0.75,8.5,1\n",
                "Patient ID,a,b,c,batch\n907,1.5,-2000.25,3,1\n112,4.25,5,-6.5,2\n530,0.75,8.5,1,1\n",
                "day,a,b,c\n2024-01-31,1.5,-2000.25,3\n01.02.2024,4.25,5,-6.5\n2/2/2024,0.75,8.5,1\n",
                "#OTU ID\ta\tb\tc\n#1\t1.5\t-2000.25\t3\n#2\t4.25\t5\t-6.5\n#3\t0.75\t8.5\t1\n",
                ",,,,\n,id,a,b,c\n,x,1.5,-2000.25,3\n,y,4.25,5,-6.5\n,z,0.75,8.5,1\n,Total,6.5,-1986.75,-2.5\n"
            })
    void everyOrdinaryFormGivesTheSameNumbers(String text) {
        assertThat(values(read(text))).isEqualTo(X);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
    void namesSurviveTheirEncoding(String name) {
        Charset charset = Charset.forName(name);
        String text = "id,Größe,b\né,1.5,2\nx,3,0.5\n";
        String marked = name.startsWith("UTF") ? "\uFEFF" + text : text;
        for (String saved : name.contains("32") ? List.of(marked) : List.of(text, marked)) {
            Reading reading = read(Samples.gzip(saved.getBytes(charset)));
            assertThat(reading.dataset().columnNames()).containsExactly("Größe", "b");
            assertThat(reading.dataset().rowNames()).containsExactly("é", "x");
            assertThat(reading.warnings()).hasSize(name.startsWith("UTF") ? 0 : 1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NA", "nan", "#N/A", "n/a", "NULL", "?", ".", "-999.0", "<lod"})
    void aMissingValueMayStandAnywhere(String word) {
        Reading reading = read(
                "@,2.5,3\n4.5,@,6\n@,1.5,@\n7.5,1,2\n".replace("@", word),
                DEFAULTS.withMissing(List.of("-999", "<LOD")));
        double gap = Double.NaN;
        assertThat(values(reading))
                .isEqualTo(new double[][] {{gap, 2.5, 3}, {4.5, gap, 6}, {gap, 1.5, gap}, {7.5, 1, 2}});
    }

    @Test
    void joinedGzipFilesReadAsOne() {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.writeBytes(Samples.gzip("id,a,b\n".getBytes(UTF_8)));
        joined.writeBytes(Samples.gzip("x, \"1.5\", 2\ny, \"3\", 4\n".getBytes(UTF_8)));

        assertThat(values(read(joined.toByteArray()))).isEqualTo(new double[][] {{1.5, 2}, {3, 4}});
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments("a,b\n1.5,2\n3\n4,5\n", "line 3 has 1 field"),
                arguments("1.5,2\n3,4,5\n4,5.5,1\n7,2,2\n", "line 1 has 2 fields"),
                arguments("a,b\n1.5,2\n3,4,5\n4,5\n", "line 3 has 3 fields"),
                arguments("a,b\n1,5,2,5\n3,1,4,2\n", "line 1 has 2 fields, but the rows below have 4"),
                arguments("a,b\n1.5,2\n3,oops\n4,5\n", "line 3, column 2 ('b'): 'oops' is not a number"),
                arguments("1.5,oops,2.5\n3,1,4\n4,5,1\n", "line 1, column 2: 'oops'"),
                arguments("a,b\n1.5,<LOD\n3,<LOD\n4,<LOD\n2,5\n", "--missing"),
                arguments("#DIV/0!,2\n3.5,1\n4,5\n", "'#DIV/0!' is not a number"),
                arguments("1.5\n#VALUE!\n4\n", "'#VALUE!' is not a number"),
                arguments("a,b\n1.5,2\n#####,1\n4,5\n", "'#####' is not a number"),
                arguments("a,b\n1.5,2\n3,12F\n4,5\n", "'12F' is not a number"),
                arguments("a,b\n1.5,2\n3,-inf\n", "is infinite"),
                arguments("a,b\n1.5,2\n3,-1e999\n", "is infinite"),
                arguments("a\tb\n1,234\t17\n12\t5,678\n", "--decimal"),
                arguments("a;b\n1.234;17\n12;5.678\n", "--decimal"),
                arguments("a;b\n1,5;2,5\n1.25;3,5\n", "'1.25' does not fit the decimal comma"),
                arguments("a,b,c\n1.5,2,x\n3,4,\"y\n5,6,z\n", "line 3 opens a quote"),
                arguments("a,b\n", "no row of numbers"),
                arguments(" \n\n", "empty"),
                arguments("3,7,9,20,21,40,44,90\n" + "5,1,4,2,8,3,9,2\n".repeat(3), "--header"),
                arguments("a,b\n" + lines(12, i -> i * i + "," + i * 7 % 5), "--row-names"),
                arguments("\0\1\2\3\4\5\6\7\1\2\3\4", "not text"),
                arguments("PAR1\u0015\4", "Parquet"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void aFaultOrADoubtIsNamed(String text, String words) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void flagsSettleEachDoubt() {
        assertThat(values(read("a\n1,234\n", DEFAULTS.withSeparator(';').withDecimal(',')))[0])
                .containsExactly(1.234);
        assertThat(values(read("a\n1,234\n", DEFAULTS.withSeparator(';').withDecimal('.')))[0])
                .containsExactly(1234);
        assertThat(values(read("7,3\n1,5\n", DEFAULTS.withHeader(true).withRowNames(true)))[0])
                .containsExactly(5);
        assertThat(values(read("id,b\n1,5\n", DEFAULTS.withRowNames(false)))[0]).containsExactly(1, 5);
        assertThat(values(read("9,9\n0,1,2\n.5,3,1\n", DEFAULTS.withSkip(1).withHeader(false)))[0])
                .containsExactly(0, 1, 2);
        assertThat(values(read("a,b,c\n2,X,3\n4,5,6\n", DEFAULTS.withIgnoredColumns(List.of("b", "3"))))[0])
                .containsExactly(2);
        Charset cyrillic = Charset.forName("windows-1251");
        assertThat(read("Вес\n1\n".getBytes(cyrillic), DEFAULTS.withEncoding(cyrillic))
                        .dataset()
                        .columnNames())
                .containsExactly("Вес");
    }

    @Test
    void serialNumbersAndTextAreSetAsideWithAWarning() {
        Reading reading = read(
                lines(6, i -> (i * 5 % 6 + 1) + "," + i * 7 % 5 + ".5,kind " + i % 2 + "," + (i + 100) + "," + i % 3));
        assertThat(values(reading)[1]).containsExactly(2.5, 1);
        assertThat(reading.dataset().rowNames()).startsWith("1", "6");
        assertThat(reading.textColumns().get("column 3")).startsWith("kind 0", "kind 1");
        assertThat(String.join(" ", reading.warnings())).contains("'column 1'", "'column 3'", "'column 4'");
    }

    @Test
    void smallWholeNumbersAreNotTakenForLabels() {
        assertThat(values(read("1,2,3\n4,5,6\n"))).isEqualTo(new double[][] {{1, 2, 3}, {4, 5, 6}});
        assertThat(values(read(lines(6, i -> i + "," + (i + 6) + "," + (i + 12)))))
                .hasDimensions(6, 3);
    }

    @Test
    void repeatedNamesAreKeptWithAWarning() {
        Reading reading = read("id,a,a\nx,1.5,2\nx,3,4\n");
        assertThat(reading.dataset().rowNames()).containsExactly("x", "x");
        assertThat(reading.warnings()).hasSize(2).allMatch(warning -> warning.contains("share a name"));
    }

    @Test
    void aLongTableKeepsItsOrderAndReportsItsFirstFault() {
        String text = lines(30_000, i -> "s" + i + "," + i % 97 + ".5," + i % 89);
        double[][] rows = values(read(text));
        assertThat(IntStream.range(0, 30_000)).allMatch(i -> rows[i][0] == i % 97 + 0.5 && rows[i][1] == i % 89);
        assertThatThrownBy(() -> read(text.replace("s12000,", "s12000,x").replace("s13000,", "s13000,1,")))
                .hasMessageContaining("line 12001,");
    }

    @Test
    void aDoubtIsSettledByEvidenceBeyondTheSample() {
        double[][] rows = values(read(lines(3000, i -> i == 2999 ? "0,5\t1" : "1,234\t" + i % 7)));
        assertThat(rows[0][0]).isEqualTo(1.234);
    }

    @Test
    void sideTablesGoThroughTheSameReader(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("side");
        Files.writeString(file, "\uFEFFname;group\r\ns 1;\"B, naive\"\r\n2;7\r\nx;\r\n", UTF_8);
        assertThat(MatrixFiles.readLabels(file, List.of("2", "x", "s 1"))).containsExactly("7", "", "B, naive");
        Files.writeString(file, ",x,density\n" + lines(6, i -> i + "," + (i + 1) + ",0." + i * i));
        assertThat(MatrixFiles.readColumns(file)).hasSize(2).first().isEqualTo(new double[] {1, 2, 3, 4, 5, 6});
        assertThat(MatrixFiles.read(file, ReadOptions.defaults()).dataset().hasRowNames())
                .isTrue();
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }
}

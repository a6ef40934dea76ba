package org.oamp.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.oamp.io.Samples.DEFAULTS;
import static org.oamp.io.Samples.read;
import static org.oamp.io.Samples.values;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.InvalidInputException;
import org.oamp.io.spi.Reading;

/** Tables in the layouts that the programs of genetics, expression, spectroscopy and finance write, around made-up values. */
class FieldTablesTest {
    private static final String SAMPLES = "s1,s2,s3,s4,s5,s6\n";
    private static final double[][] X = measured(14, 6, 1);
    private static final double[][] COUNTS = counts(14, 6, 2);
    private static final double[][] LONG = measured(3000, 6, 3);
    private static final String NAMED = rows(X, i -> "g" + i + ",");
    private static final String TABLE = "id," + SAMPLES + NAMED;
    private static final String GENES = rows(COUNTS, i -> "g" + i + ",");
    private static final String RETURNS = "," + SAMPLES + rows(X, i -> (199011 + i / 2 * 100 + i % 2) + ",");

    static Stream<Arguments> annotationColumns() {
        return Stream.of(
                beside("FID,IID,PAT,MAT,SEX,PHENOTYPE,", i -> "0,p" + i + ",0,0," + (1 + i % 2) + ",-9,", "SEX"),
                beside("FID,IID,PAT,MAT,SEX,PHENOTYPE,", i -> i / 2 + "," + i % 2 + ",0,0,NA," + i * 0.37 + ",", "SEX"),
                beside("CHR,SNP,(C)M,POS,COUNTED,ALT,", i -> "1,rs" + i + ",0.5," + i * i * 70 + ",A,C,", "POS"),
                beside(
                        "Geneid,Chr,Start,End,Strand,Length,",
                        i -> "g" + i + ",2," + i * i + ",900,+,7" + i + ",",
                        "Length"),
                beside("Geneid,Chr,Start,End,Strand,Length,", i -> "g" + i + ",2;2,1;5,4;9,+;+,7" + i + ",", "Length"),
                beside("#chr,start,end,", i -> "chr1," + i * i + "," + (i * i + 50) + ",", "start"),
                beside("#'chr','start','end',", i -> "chr1," + i * i + "," + (i * i + 50) + ",", "'start'"),
                beside("label,Group,numOtus,", i -> "0.03,F3D" + i + ",6,", "numOtus"),
                beside("gene_id,length,", i -> "g" + i + "," + (900 + i * i) + ",", "length"),
                beside("Name,Length,EffectiveLength,", i -> "t" + i + ",900,750.5,", "EffectiveLength"),
                beside("SYMBOL,ENTREZID,", i -> "g" + i + "," + (i == 3 ? "NA" : i * 7919 % 1000) + ",", "ENTREZID"),
                beside("Hugo_Symbol,Entrez_Gene_Id,", i -> "g" + i + "," + i * 7919 % 1000 + ",", "Entrez_Gene_Id"),
                beside("YORF,NAME,GWEIGHT,", i -> "y" + i + ",n" + i + ",1,", "GWEIGHT"),
                beside("id,mzmed,mzmin,rtmed,npeaks,", i -> "f" + i + ",101.5,101.4,33.5,4,", "mzmed"),
                beside("id,__no_feature,", i -> "c" + i + ",9000" + i % 3 + ",", "__no_feature"),
                beside(
                        "id,Total,",
                        i -> "g" + i + "," + Arrays.stream(COUNTS[i]).sum() + ",",
                        "Total"));
    }

    @ParameterizedTest
    @MethodSource("annotationColumns")
    void annotationIsSetAside(String text, String column) {
        Reading reading = read(text.replace(',', '\t'));
        assertThat(values(reading)).isEqualTo(COUNTS);
        assertThat(reading.textColumns()).containsKey(column);
        assertThat(reading.dataset().rowNames()).doesNotHaveDuplicates();
        assertThat(reading.warnings()).isNotEmpty().allMatch(warning -> warning.contains("set aside"));
    }

    @ParameterizedTest
    @CsvSource({
        "Transform:, %d/1/2000",
        "Transform:, g%d",
        "transform, 19%02dQ1",
        "factors, 2001-01-%02d",
        "tcode, 2001%02d"
    })
    void aRowOfCodesIsNoDatedRow(String label, String names) {
        String body = rows(X, i -> String.format(Locale.ROOT, names, i + 1) + ",");
        Reading reading = read("date," + SAMPLES + label + ",5,5,2,1,6,2\n" + body);
        assertThat(values(reading)).isEqualTo(X);
        assertThat(reading.warnings().toString()).contains(label);
    }

    @Test
    void theDatesMayComeLast() {
        String body = rows(X, i -> "").replace("\n", ",2001-01-01\n");
        assertThat(values(read(SAMPLES.strip() + ",date\n5,5,2,1,6,2,Transform:\n" + body)))
                .isEqualTo(X);
    }

    @Test
    void aWordAboveDatesThatMayBeDataIsKeptAndNamed() {
        Reading counts = read("date," + SAMPLES + "before,5,5,2,1,6,2\n" + rows(COUNTS, i -> (i + 1) + "/1/2000,"));
        assertThat(values(counts)).hasNumberOfRows(15);
        assertThat(counts.warnings().toString()).contains("'before' was read as data");
        assertThat(values(read("id," + SAMPLES + "control,5,5,2,1,6,2\n" + NAMED)))
                .hasNumberOfRows(15);
    }

    @Test
    void aPatternChoosesTheDataAmongAnnotation() {
        String text = "Protein IDs,Peptides,Score," + SAMPLES
                + rows(COUNTS, i -> "P" + i + "," + (i == 4 ? "2;1" : i * i % 5) + "," + i * 0.37 + ",");
        assertThatThrownBy(() -> read(text)).hasMessageContaining("--columns");
        Reading reading = read(text, DEFAULTS.withColumns(List.of("s*")));
        assertThat(values(reading)).isEqualTo(COUNTS);
        assertThat(reading.dataset().rowNames()).startsWith("P0");
        assertThat(reading.textColumns()).containsOnlyKeys("Peptides", "Score");
        assertThat(reading.warnings()).isEmpty();
        assertThat(read(text, DEFAULTS.withColumns(List.of("*6", "S*o*e", "s2")))
                        .dataset()
                        .columnNames())
                .containsExactly("Score", "s2", "s6");
        for (String unmatched : List.of("s", "s.", "Sco*core")) {
            assertThatThrownBy(() -> read(text, DEFAULTS.withColumns(List.of("s*", unmatched))))
                    .hasMessageContaining("no column matches '" + unmatched);
        }
    }

    @Test
    void peopleAreNamedByTheirOwnIdsAndTheirFamiliesIfNeeded() {
        String header = "FID,IID,PAT,MAT,SEX,PHENOTYPE," + SAMPLES;
        assertThat(read(header + rows(COUNTS, i -> "0,p" + i + ",0,0,1,2,"))
                        .dataset()
                        .rowNames())
                .startsWith("p0", "p1");
        assertThat(read(header + rows(COUNTS, i -> "f" + i / 2 + "," + i % 2 + ",0,0,1,2,"))
                        .dataset()
                        .rowNames())
                .startsWith("f0_0", "f0_1", "f1_0");
    }

    static Stream<Arguments> likelyAnnotation() {
        return Stream.of(
                beside("id,sex,", i -> "p" + i + "," + i % 2 + ",", "sex"),
                beside("id,age,", i -> "p" + i + "," + (30 + i * 7 % 11) + ",", "age"),
                beside("id,gc,", i -> "g" + i + ",0.4" + i * 7 % 10 + ",", "gc"),
                beside("id,x9,", i -> "g" + i + "," + (1_000_000 + i * 7919 % 1000) + ",", "x9"));
    }

    @ParameterizedTest
    @MethodSource("likelyAnnotation")
    void likelyAnnotationIsKeptAndTheFlagIsNamed(String text, String column) {
        Reading reading = read(text);
        assertThat(reading.dataset().columnNames()).contains(column);
        assertThat(reading.warnings()).singleElement().asString().contains("--ignore-columns " + column);
        assertThat(values(read(text, DEFAULTS.withIgnoredColumns(List.of(column)))))
                .isEqualTo(COUNTS);
    }

    static Stream<Arguments> surroundings() {
        String tally = ",90000,80000,70000,90001,80001,70001\n";
        String geo =
                "!Series_title\t\"A \"quoted\" study\n" + ("!Sample_taxid" + "\t\"9606\"".repeat(6) + "\n").repeat(90);
        String settings = IntStream.range(0, 80)
                .mapToObj(i -> "Setting " + i + "," + i * i + "\n")
                .collect(Collectors.joining());
        return Stream.of(
                arguments(
                        "gene," + SAMPLES + GENES + "__no_feature" + tally + "__ambiguous" + tally,
                        COUNTS,
                        "__ambiguous"),
                arguments(GENES + "_empty" + tally + "_lowaqual" + tally, COUNTS, "_empty"),
                arguments(
                        rows(COUNTS, i -> "chr1," + i * i * 70 + "," + (i * i * 71 + 9) + ","),
                        COUNTS,
                        "describe the rows"),
                arguments("a,p,p,p,q,q,q\nb,x,y,z,x,y,z\nc,1,2,3,4,5,6\n" + rows(X, i -> i + ","), X, "line 3"),
                arguments(GENES + "__no_feature" + tally + "Total" + tally, COUNTS, "Total"),
                arguments("N_unmapped" + tally + "N_noFeature" + tally + GENES, COUNTS, "N_unmapped"),
                arguments("gene," + SAMPLES + "N_unmapped,5,5\n" + GENES, COUNTS, "N_unmapped"),
                arguments("gene," + SAMPLES + "Total," + sums(COUNTS, 0, 14, 1) + GENES, COUNTS, "Total"),
                arguments(
                        TABLE + "\nSum," + sums(X, 0, 14, 1) + "Mean," + sums(X, 0, 14, 14) + "CV %" + tally,
                        X,
                        "CV %"),
                arguments(
                        TABLE.replace("g5,", "North total," + sums(X, 0, 5, 1) + "g5,") + "Subtotal,"
                                + sums(X, 5, 14, 1) + "Grand Total," + sums(X, 0, 14, 1),
                        X,
                        "North total"),
                arguments(
                        ("#1.2\n14,6\nName,Description," + SAMPLES + rows(X, i -> i * i + "," + i % 3 + ","))
                                .replace(',', '\t'),
                        X,
                        "Description"),
                arguments(
                        ("#1.3\n14,6,2,2\nid,symbol,gc,1,5,2,8,9,4\nweight,na,na,1.5,2,3,1,1,2\ntissue,na,na,a,a,b,b,c,c\n"
                                        + rows(X, i -> "p" + i + ",g" + i + ",0.4" + i + ","))
                                .replace(',', '\t'),
                        X,
                        "weight"),
                arguments(
                        geo
                                + ("!series_matrix_table_begin\nID_REF," + SAMPLES
                                                + rows(X, i -> (7892501 + i * i) + ",") + "!series_matrix_table_end\n")
                                        .replace(',', '\t'),
                        X,
                        ""),
                arguments("group,a,a,a,b,b,b\nday,1,3,7,1,3,7\nid,,,,,,\n" + NAMED, X, "line 1 to line 3"),
                arguments("group,a,,,b,,\nstage,1,3,7,1,3,7\nprobe,,,,,,\n" + NAMED, X, "line 1 to line 3"),
                arguments("kind,a,a,a,b,b,b\nstage,1,3,7,1,3,7\n" + NAMED, X, "line 2"),
                arguments(",a,a,a,b,b,b\n,1,2,3,4,5,9\n" + rows(X, i -> i + ","), X, "line 2"),
                arguments("dose,1,1,1,5,5,5\nday,1,3,7,1,3,7\nid,,,,,,\n" + NAMED, X, "'1_1'"),
                arguments(
                        "Price,Close,Close,Close,Open,Open,Open\nTicker,A,B,C,A,B,C\nDate,,,,,,\n"
                                + rows(X, i -> "2024-01-" + (10 + i) + ","),
                        X,
                        "'Close_A'"),
                arguments("dose,1,5,1,5,2,2\n" + TABLE, X, "line 1"),
                arguments("id," + SAMPLES + "tissue,a,a,b,b,c,c\ndose,1,5,1,5,2,2\n" + NAMED, X, "line 2 and 1 more"),
                arguments("id," + SAMPLES + "class,0,0,0,1,1,1\n" + NAMED, X, "line 2"),
                arguments(
                        "nm,1000,1002,1004,1006,1008,1010\ncm-1,10000,9980,9960.2,9940.4,9920.6,9901\n" + NAMED,
                        X,
                        "line 2"),
                arguments("1,2,3,4,5,6\n400.1,402.3,404.4,406.6,408.7,410.9\n" + rows(X, i -> ""), X, "line 2"),
                arguments(",0,1,2,3,4,5\n,400,410,420,430,440,450\n" + NAMED, X, "line 2"),
                arguments("id," + SAMPLES + "Wavelength (nm),443,490,560,665,705,842\n" + NAMED, X, "line 2"),
                arguments(settings + "[Data]\n" + TABLE, X, "line 1 and 80 more"),
                arguments("A line of prose about it.\n".repeat(90) + TABLE.replace(',', ';'), X, "line 1 and 89 more"),
                arguments("Weighted\n" + RETURNS + "\nEqual\n" + RETURNS + "\nCopyright 2020\n", X, "line 18"),
                arguments(
                        RETURNS + " Annual Factors: January-December\n," + SAMPLES + "1991,1,2,3,4,5,6\n",
                        X,
                        "--skip 15"),
                arguments(TABLE + "\nname,a,b\n" + rows(measured(90, 2, 4), i -> "h" + i + ","), X, "line 17"),
                arguments(TABLE + TABLE, X, "line 16"),
                arguments(rows(LONG, i -> "") + "\nSecond run\n" + rows(X, i -> ""), LONG, "line 3002"),
                arguments(rows(LONG, i -> "g" + i + ",") + "Copyright 2020 A. Lab,,,,,,\n", LONG, "line 3001"),
                arguments((TABLE + "Copyright 2020 A. Lab\n").replace(',', ' '), X, "line 16"),
                arguments(TABLE + ",,,,,,\nMeasured by,AB,,,,,\nHumidity,40,,,,,\n", X, "line 17 and 1 more"),
                arguments(TABLE + "Values are means of three runs, in mg.\n", X, "line 16"),
                arguments(TABLE.replace("g7,", "id," + SAMPLES + "g7,"), X, "line 9"),
                arguments(TABLE.replace("g7,", "\nTreated,,,,,,\ng7,"), X, "line 10"));
    }

    @ParameterizedTest
    @MethodSource("surroundings")
    void whatSurroundsTheDataIsLeftOutAndNamed(String text, double[][] expected, String named) {
        Reading reading = read(text);
        assertThat(values(reading)).isEqualTo(expected);
        assertThat(String.join(" ", reading.warnings())).contains(named);
    }

    @ParameterizedTest
    @ValueSource(strings = {"*", "Unassigned", "Total reads", "batch"})
    void aLastRowThatIsOnlyLikelyNotDataIsKeptAndNamed(String name) {
        Reading reading = read(TABLE + name + ",1,1,1,2,2,2\n");
        assertThat(values(reading)).hasNumberOfRows(15);
        assertThat(reading.warnings()).singleElement().asString().contains("'" + name + "'", "read as data");
    }

    @Test
    void theFlagInTheWarningReadsTheSecondTable() {
        String text = "Weighted\n" + RETURNS + "\nEqual\n," + SAMPLES + rows(COUNTS, i -> (1990 + i) + ",");
        assertThat(read(text).warnings()).anyMatch(warning -> warning.contains("--skip 17"));
        assertThat(values(read(text, DEFAULTS.withSkip(17)))).isEqualTo(COUNTS);
    }

    @Test
    void levelsOfNamesAreJoined() {
        assertThat(read("group,a,,,b,,\nday,1,3,7,1,3,7\nid,,,,,,\n" + NAMED)
                        .dataset()
                        .columnNames())
                .containsExactly("a_1", "a_3", "a_7", "b_1", "b_3", "b_7");
    }

    static Stream<Arguments> faults() {
        String gct = ("#1.3\n15,6,0,0\n" + TABLE).replace(',', '\t');
        return Stream.of(
                arguments(gct, "promises 15 rows"),
                arguments(gct.replace("15\t6", "14\t7"), "promises 8 columns"),
                arguments(("!Series_title,x\n!series_matrix_table_begin\n" + TABLE).replace(',', '\t'), "cut short"),
                arguments(
                        "!Series_title\tx\n!series_matrix_table_begin\nID_REF\ta\n!series_matrix_table_end\n",
                        "empty table"),
                arguments(TABLE + "g14", "line 16 has 1 field"),
                arguments(TABLE + "g14,1.5", "line 16 has 2 fields"),
                arguments(TABLE.replace("g7,", "x,a,b,c,d,e,f\ng7,"), "line 9"),
                arguments(TABLE.replace("g0,", "x" + ",<LOD".repeat(6) + "\ng0,"), "line 2"),
                arguments(TABLE.replace("g7,", "\nx" + ",ND".repeat(6) + "\ng7,"), "line 10"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultIsNotTakenForARemark(String text, String words) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void dataThatResemblesMetadataIsKept() {
        assertThat(values(read(TABLE.replace("g2,", "x,,,,,,\ng2,") + "y,,,,,,\n")))
                .hasNumberOfRows(16);
        assertThat(values(read(TABLE.replace("g7,", "\nx,3,,,,,\ng7,").replace("g13,", "MAX,"))))
                .hasNumberOfRows(15);
        assertThat(values(read(TABLE.replace("\n", "\n\n")))).isEqualTo(X);
        assertThat(values(read("gene,a,a,a,b,b,b\n" + GENES))).isEqualTo(COUNTS);
        assertThat(read("id,length,width,height\nx,30,4,5\ny,20,7,9\n").warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-99.99", "-999", "-9999", "9999", "-999.25", "-32768", "1.0E20"})
    void aSentinelIsKeptAndTheFlagIsNamed(String sentinel) {
        String text = TABLE + "g14," + sentinel + ",1,2,3,4,5\n";
        assertThat(values(read(text))[14][0]).isEqualTo(Double.parseDouble(sentinel));
        for (String saved : List.of(text, text.replace(',', ';').replace('.', ','))) {
            assertThat(read(saved).warnings()).singleElement().asString().contains("--missing " + sentinel);
            Reading mended = read(saved, DEFAULTS.withMissing(List.of(sentinel)));
            assertThat(values(mended)[14][0]).isNaN();
            assertThat(mended.warnings()).isEmpty();
        }
    }

    @Test
    void aSentinelIsJudgedByItsNeighbours() {
        String calls = "a,b,c\n" + "0,1,2\n2,0,1\n1,2,0\n2,2,0\n".repeat(2);
        assertThat(read(calls + "9,0,9\n").warnings())
                .singleElement()
                .asString()
                .contains("--missing 9");
        assertThat(read(calls + "-1,0,-1\n").warnings())
                .singleElement()
                .asString()
                .contains("--missing -1");
        assertThat(read(calls.replace("2", "-1")).warnings()).isEmpty();
        String survey = "a,b\n" + "31,52000\n45,-3000\n28,999\n".repeat(5);
        assertThat(read(survey).warnings()).isEmpty();
        assertThat(read(survey + "999,100\n999,7\n").warnings())
                .singleElement()
                .asString()
                .contains("--missing 999");
    }

    @Test
    void plainTablesOfAnySmallShapeReadWholeAndInSilence() {
        for (int seed = 0; seed < 200; seed++) {
            int height = 2 + seed % 7 * (seed % 3 + 1);
            int width = 2 + seed / 7 % 7;
            double[][] table = seed % 2 == 0 ? measured(height, width, seed) : counts(height, width, seed);
            String header = IntStream.range(0, width).mapToObj(j -> "v" + j).collect(Collectors.joining(",", "", "\n"));
            for (String text : List.of(
                    rows(table, i -> ""),
                    header + rows(table, i -> ""),
                    "," + header + rows(table, i -> "r" + i + ","))) {
                Reading reading = read(text);
                assertThat(values(reading)).as(text).isEqualTo(table);
                assertThat(reading.warnings()).as(text).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", ",\r\n", "#\n"})
    void endlessBlankLinesAreRefusedBeforeTheEnd(String line) {
        byte[] whole = Samples.gzip(line.repeat(1 << 23).getBytes(UTF_8));
        // A reader that went on to the end would find the file cut short.
        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 20))).hasMessageContaining("blank lines");
        assertThat(values(read(TABLE + ",,,,,,\r\n".repeat(1 << 16)))).isEqualTo(X);
    }

    private static Arguments beside(String headings, IntFunction<String> fields, String column) {
        return arguments(headings + SAMPLES + rows(COUNTS, fields), column);
    }

    private static String rows(double[][] table, IntFunction<String> start) {
        return IntStream.range(0, table.length)
                .mapToObj(i -> start.apply(i) + line(table[i]))
                .collect(Collectors.joining());
    }

    private static String line(double[] row) {
        return Arrays.stream(row)
                .mapToObj(value -> Double.toString(value).replaceFirst("\\.0$", ""))
                .collect(Collectors.joining(",", "", "\n"));
    }

    private static String sums(double[][] table, int from, int to, int divisor) {
        return line(IntStream.range(0, table[0].length)
                .mapToDouble(j -> Arrays.stream(table, from, to)
                                .mapToDouble(row -> row[j])
                                .sum()
                        / divisor)
                .toArray());
    }

    private static double[][] measured(int rows, int columns, int seed) {
        Random random = new Random(seed);
        return filled(rows, columns, () -> Math.round(300 * random.nextGaussian()) / 100.0);
    }

    private static double[][] counts(int rows, int columns, int seed) {
        Random random = new Random(seed);
        return filled(rows, columns, () -> Math.floor(Math.exp(4 + random.nextGaussian())));
    }

    private static double[][] filled(int rows, int columns, DoubleSupplier value) {
        double[][] table = new double[rows][columns];
        for (double[] row : table) {
            Arrays.setAll(row, j -> value.getAsDouble());
        }
        return table;
    }
}

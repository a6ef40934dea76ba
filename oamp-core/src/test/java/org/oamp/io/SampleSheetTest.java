package org.oamp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.InvalidInputException;
import org.oamp.io.sheet.Covariate;
import org.oamp.io.sheet.SampleSheet;
import org.oamp.io.spi.TextColumn;

class SampleSheetTest {
    private static final List<String> ROWS = List.of("a", "b", "c", "d");

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("sheet"), text);
    }

    private List<Covariate> read(String text, List<String> rows) throws IOException {
        return MatrixFiles.readSampleSheet(file(text)).about(rows);
    }

    /** The rows are s0, s1 and so on. */
    private static Covariate column(String name, String values) {
        List<String> texts = List.of(values.split(" ", -1));
        List<String> rows =
                IntStream.range(0, texts.size()).mapToObj(i -> "s" + i).toList();
        return SampleSheet.inOrder(name, TextColumn.of(texts)).about(rows).get(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sample,dose/a,400/b,1500/c,900/d,2300",
                "sample,dose,/d,2300,/a,400,/b,1500,/c,900,/z,oops,",
                "Doses of March,/,/sample,dose/a,400/b,1500/c,900/d,2300/Total,5100/Signed by Ann",
                "Doses of March/Operator,Ann/sample,dose/,mg/a,400/b,1500/sample,dose/c,900/d,2300",
                "# made by hand/#SampleID\tdose/# in mg/a\t400/b\t1500/c\t900/d\t2300",
                "#who,dose/a,400/b,1500/c,900/d,2300",
                "'','sample','dose'/'1','a',400/'2','b',1500/'7','c',900/'9','d',2300",
                "'sample' 'dose'/'1' 'a' 400/'2' 'b' 1500/'3' 'c' 900/'4' 'd' 2300",
                "dose/a\t400/b\t1500/c\t900/d\t2300",
                ",dose/a,400/b,1500/c,900/d,2300",
                ",sample,dose/,a,400/,b,1500/,c,900/,d,2300",
                "dose,sample/400,a/1500,b/900,c/2300,d",
                "#FID IID dose/f a 400/f b 1500/g c 900/g d 2300",
                "ID_1 ID_2 missing dose/0 0 0 C/a a 0 400/b b 0 1500/c c 0.1 900/d d 0 2300",
                "sample,dose/a,400/b,'1,500'/c,900/d,'2,300'",
                "sample;dose/a;400/b;1.500/c;900/d;2.300",
                "sep=;/sample;dose/a;400,0/b;1 500,0/c;900,0/d;2\u00a0300,0",
                "sample,dose/a,400/b,1500/c,900/d,2300/b,1500"
            })
    void everyOrdinaryFormGivesTheSameCovariate(String text) throws IOException {
        assertThat(read(text.replace('/', '\n').replace('\'', '"'), ROWS))
                .singleElement()
                .satisfies(dose -> {
                    assertThat(dose.name()).isEqualTo("dose");
                    assertThat(dose.isCategory()).isFalse();
                    assertThat(dose.numbers()).containsExactly(400, 1500, 900, 2300);
                });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,x/b,y/c,x",
                "name,group,age/a,x,1/b,y,2/c,x,3/d,,4",
                "Groups,/name,group/c,x/b,y/a,x",
                "'','name','group'/'1','a','x'/'2','b','y'/'3','c','x'",
                "FID IID group/f a x/f b y/g c x",
                "a a x/b b y/c c x"
            })
    void labelsNeedNoHeaderAndMayLackARow(String text) throws IOException {
        assertThat(MatrixFiles.readLabels(file(text.replace('/', '\n').replace('\'', '"')), ROWS))
                .containsExactly("x", "y", "x", "");
    }

    @Test
    void namesMayHaveAFamilyAHashOrATwin() throws IOException {
        assertThat(read("FID IID x\nf 1 5\ng 1 6\n", List.of("g_1", "f_1"))
                        .get(0)
                        .numbers())
                .containsExactly(6, 5);
        assertThat(MatrixFiles.readLabels(file("id,kind\n#1,u\n2,v\n"), List.of("#1", "2")))
                .containsExactly("u", "v");
        assertThat(read("id,x\na,5\nb,7\na,6\n", List.of("a", "a", "b", "b"))
                        .get(0)
                        .numbers())
                .containsExactly(5, 6, 7, 7);
    }

    @Test
    void rowNumbersNeverStandInForNamesThatAreNumbers() throws IOException {
        assertThat(read(",sample,x\n1,2,0.5\n2,1,0.7\n", List.of("1", "2"))
                        .get(0)
                        .numbers())
                .containsExactly(0.7, 0.5);
        assertThat(read("id,order\n1,1\n2,2\n", List.of("1", "2")).get(0).name())
                .isEqualTo("order");
        assertThatThrownBy(() -> read("id,order,x\na,2,5\nb,1,6\n", List.of("1", "2")))
                .hasMessageContaining("none of the sheet's names");
    }

    @Test
    void aRowThatIsListedTwiceOrSplitWronglyIsNamed() {
        assertThatThrownBy(() -> read("id,x\na,1\nb,2\nc,3\nd,4\nb,5\n", ROWS))
                .hasMessageContaining("'b' more than once");
        assertThatThrownBy(() -> MatrixFiles.readLabels(file("a,x\nb,y\na,y\n"), ROWS))
                .hasMessageContaining("'a' more than once");
        assertThatThrownBy(() -> read("id,x\na,1\nb,2,5\nc,3\nd,4\n", ROWS))
                .hasMessageContaining("'b' has more fields");
        assertThatThrownBy(() -> read("id,x\na,1,5\nb,2,5\nc,3,1\nd,4,2\n", ROWS))
                .hasMessageContaining("'a' has more fields");
    }

    @ParameterizedTest
    @ValueSource(strings = {"90+", "#N/A", "None", "?", "", "-999", "-9", "9999", "1,234", "<5", "inf"})
    void anOddEntryAmongNumbersIsNamed(String odd) {
        Covariate age = column("x", "31 45 " + odd + " 45 62 31 70 58");
        assertThat(age.isCategory()).isFalse();
        assertThatThrownBy(age::numbers)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("'s2'");
    }

    @Test
    void honestValuesAreNoSentinels() {
        assertThat(column("x", "−200 -150 30 99 -9 400").numbers()).containsExactly(-200, -150, 30, 99, -9, 400);
        assertThat(column("dose", "1 3 9 1 3 9 1 3 9").numbers()).startsWith(1, 3, 9);
        assertThat(column("x", "5 -9").numbers()).containsExactly(5, -9);
        assertThat(column("x", "-1 1 1 -1").numbers()).containsExactly(-1, 1, 1, -1);
        assertThat(column("age", "40 99 99 75").numbers()).containsExactly(40, 99, 99, 75);
    }

    @ParameterizedTest
    @CsvSource({
        "x, 0 1 2 0 1 2, true",
        "x, 1 2 3 5 1 2 3 5, true",
        "x, 20240311 20240312 20240314 20240311 20240312 20240314, true",
        "plate, 101 102 104 101 102 104 107, true",
        "x, 1 2 3 X 1 2 3 X, true",
        "x, None low high None low high, true",
        "x, 1.0 2.0 3.0 1.0 2.0 3.0, false",
        "dose, 10 20 40 10 20 40, false",
        "x, 31 45 62 70 31, false"
    })
    void codesAreToldFromAmounts(String name, String values, boolean category) {
        assertThat(column(name, values).isCategory()).isEqualTo(category);
    }

    @Test
    void doubtsAboutCategoriesAreNamed() {
        List<String> warnings = new ArrayList<>();
        assertThat(column("x", "North South north North South East").categories(warnings))
                .containsExactly("North", "South", "North", "North", "South", "East");
        assertThat(warnings)
                .satisfiesExactly(
                        joined -> assertThat(joined).contains("'s2'"),
                        alone -> assertThat(alone).contains("alone", "'s5'"));
        assertThat(column("x", "AA Aa aa AA Aa aa").categories(warnings)).startsWith("AA", "Aa", "aa");
        assertThat(column("x", "1.0 2.0 5.0 1.0 2.0 5.0").doubt().orElseThrow()).contains("categories");
        assertThatThrownBy(() -> column("x", "1 2 -9 1 2 -9 1 2").categories(warnings))
                .hasMessageContaining("'s2', 's5'");
    }

    @Test
    void declaredTypesHold() throws IOException {
        List<Covariate> both = read(
                "#SampleID\tu\tv\n#q2:types\tcategorical\tnumeric\na\t0.5\t1\nb\tNA\t2\nc\t0.5\t3\nd\tNA\t1\n", ROWS);
        assertThat(both.get(0).isCategory()).isTrue();
        assertThat(both.get(0).categories(new ArrayList<>())).containsExactly("0.5", "NA", "0.5", "NA");
        assertThat(both.get(1).isCategory()).isFalse();
    }
}

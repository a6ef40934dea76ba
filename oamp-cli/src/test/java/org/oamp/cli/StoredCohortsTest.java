package org.oamp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Several files as one matrix, lists of rows and columns, and the files that go to and from plink2. */
class StoredCohortsTest {
    private static final int PEOPLE = 42;
    private static final int VARIANTS = 300;
    private static final int GAP = 3;
    private static final int[] EVERYONE = IntStream.range(0, PEOPLE).toArray();

    private final int[][] calls = new int[PEOPLE][VARIANTS];
    private IntFunction<String> ids = i -> "F" + i / 3 + " F" + i / 3 + "_" + i % 3;

    @TempDir
    Path folder;

    @BeforeEach
    void drawCalls() {
        RandomGenerator random = new SplittableRandom(1);
        for (int[] person : calls) {
            Arrays.setAll(person, j -> random.nextInt(40) == 0 ? GAP : random.nextInt(2) + random.nextInt(2));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {30, VARIANTS})
    void aFolderJoinsInNaturalOrderWhateverTheOrderOfItsPeople(int variants) throws IOException {
        Path parts = Files.createDirectory(folder.resolve("parts"));
        int[] shuffled =
                IntStream.range(0, PEOPLE).map(i -> (5 * i + 1) % PEOPLE).toArray();
        bed("parts/chr1", EVERYONE, 0, 7);
        vcf("parts/chr2", shuffled, 7, 19);
        bed("parts/chr10", shuffled, 19, variants);

        assertThat(read(parts)).isEqualTo(expected(EVERYONE, IntStream.range(0, variants)));

        Path keep = list("keep", IntStream.range(5, 40).mapToObj(ids));
        Path extract = list("extract", Stream.of("rs25 rs3", "rs20\trs21", "rs4"));
        assertThat(read(parts, "--keep", keep, "--extract", extract, "--exclude", list("exclude", Stream.of("rs21"))))
                .isEqualTo(expected(IntStream.range(5, 40).toArray(), IntStream.of(3, 4, 20, 25)));
    }

    @Test
    void otherPeopleAreNamedAndCanBeLeftOut() throws IOException {
        Path parts = Files.createDirectory(folder.resolve("parts"));
        int[] most = IntStream.range(1, PEOPLE - 1).toArray();
        bed("parts/chr1", Arrays.copyOfRange(EVERYONE, 0, PEOPLE - 1), 0, 100);
        bed("parts/chr2", Arrays.copyOfRange(EVERYONE, 1, PEOPLE), 100, VARIANTS);

        Run.of("inspect", parts).refused("chr2.bed does not go with chr1.bed", "lacks 'F0_0'", "has 'F13_2'", "--keep");
        Path odd = list("odd", Stream.of(ids.apply(0), ids.apply(PEOPLE - 1)));
        assertThat(read(parts, "--remove", odd)).isEqualTo(expected(most, IntStream.range(0, VARIANTS)));
        assertThat(Run.of("inspect", parts, "--remove", odd).err()).doesNotContain("match nothing");
    }

    @Test
    void companionsArePassedOverAndNoFileComesTwice() throws IOException {
        Path prefix = bed("g", EVERYONE, 0, 50);

        assertThat(Run.of("inspect", prefix + ".bed", prefix + ".bim", prefix + ".fam", "--json")
                        .json())
                .containsEntry("/columns", "50");
        Run.of("inspect", prefix, vcf("g", EVERYONE, 0, 50)).refused("twice");
        Run.of("inspect", prefix, list("table.csv", Stream.of("1.5,2", "3,4")))
                .refused("only one of them holds genotypes");
        Run.of("inspect", folder.resolve("h")).refused("h: no such file");
    }

    @ParameterizedTest
    @CsvSource({
        "F0 p1/F1 p3 x, 2",
        "F0 p1/F0 p3, 1",
        "p1/p3, 2",
        "#IID/p1, 1",
        "FID IID SEX/F0 p1 2, 1",
        "#IID SID/p1 0/p2 0, 2"
    })
    void peopleAreListedAsForPlink(String lines, String rows) throws IOException {
        ids = i -> "F" + i / 3 + " p" + i;
        Run run = Run.of(
                "inspect", bed("g", EVERYONE, 0, 50), "--keep", list("keep", Stream.of(lines.split("/"))), "--json");

        assertThat(run.json()).containsEntry("/rows", rows);
        assertThat(run.err().contains("--keep match nothing: 'F0 p3'")).isEqualTo(lines.endsWith("F0 p3"));
    }

    @Test
    void listsThatLeaveNothingAreRefused() throws IOException {
        Path file = vcf("g", EVERYONE, 0, 50);
        Path strangers = list("strangers", Stream.of("x", "y"));

        Run.of("inspect", file, "--keep", strangers).refused("--keep names no row", "'x', 'y'", "'F0_0'");
        Run.of("inspect", file, "--extract", strangers).refused("--extract names no column", "'rs0'");
        Run.of("inspect", file, "--remove", list("all", Arrays.stream(EVERYONE).mapToObj(ids)))
                .refused("--remove leaves no row");
        assertThat(Run.of("inspect", file, "--exclude", strangers).succeeded().err())
                .contains("--exclude match nothing: 'x', 'y'");
    }

    @Test
    void tablesJoinByRowsAndListsNameWhatIsLeftAfterTransposing() throws IOException {
        Path parts = Files.createDirectory(folder.resolve("parts"));
        Path first = list("parts/1.csv", Stream.of("id,a,b b,c", "r1,1.5,2,3", "r2,4,5,6.5"));
        list("parts/2.csv", Stream.of("id,c,a,b b", "r3,9.5,7,8", "r4,12,10.5,11"));
        Path columns = list("columns", Stream.of("c", "b b"));
        Path rows = list("rows", Stream.of("r2"));

        assertThat(read(parts, "--extract", columns, "--remove", rows))
                .containsExactly(",b b,c", "r1,2,3", "r3,8,9.5", "r4,11,12");
        assertThat(read(parts, "--transpose", "--keep", columns, "--exclude", rows))
                .containsExactly(",r1,r3,r4", "b b,2,8,11", "c,3,9.5,12");
        Run.of("convert", parts, first).refused("would overwrite the input");
    }

    @Test
    void aColumnThatIsNotExtractedStillServesAsACovariate() throws IOException {
        Path table = folder.resolve("table.csv");
        List<String> lines = new ArrayList<>();
        for (String line : expected(EVERYONE, IntStream.range(0, 9))) {
            lines.add(line + (lines.isEmpty() ? ",dose,site" : "," + Math.sin(lines.size()) + ",s" + lines.size() % 2));
        }
        Path extract = list("extract", Stream.of("rs1", "rs2", "rs5", "rs8"));

        for (String column : List.of("dose", "site")) {
            Run run = Run.of(
                    "denoise",
                    Files.write(table, lines),
                    "--extract",
                    extract,
                    "--covariates",
                    column,
                    "--out",
                    folder.resolve("fit"),
                    "--json");

            assertThat(run.json()).containsEntry("/columns", "4").containsEntry("/covariates/0/covariate", column);
            assertThat(run.err()).doesNotContain("match nothing");
        }
    }

    @Test
    void scoresKeepThePeoplesFieldsEvenAtRankZero() throws IOException {
        ids = i -> (i < 2 ? "0" : "F") + " F_" + i / 2 + " " + i % 2;
        Path prefix = bed("g", EVERYONE, 0, VARIANTS);
        Files.move(folder.resolve("g.bed"), folder.resolve("g.pgen"));
        list(
                "g.psam",
                Stream.concat(Stream.of("#FID IID SID"), Arrays.stream(EVERYONE).mapToObj(ids)));
        Path out = folder.resolve("fit");

        Run run = Run.of(
                "denoise",
                prefix,
                "--remove",
                list("one", Stream.of("#FID IID SID", "0 F_0 0")),
                "--out",
                out,
                "--json");

        assertThat(run.json()).containsEntry("/rank", "0");
        assertThat(Files.readAllLines(out.resolve("scores.eigenvec")))
                .hasSize(PEOPLE)
                .startsWith("#FID\tIID\tSID\tPC1", "0\tF_0\t1\t0.0", "F\tF_1\t0\t0.0");
    }

    @Test
    void projectTakesSeveralFilesAndLists() throws IOException {
        Path fit = folder.resolve("fit");
        Path out = folder.resolve("new");
        Run.of("denoise", bed("all", EVERYONE, 0, VARIANTS), "--rank", 2, "--out", fit)
                .succeeded();
        Path keep = list("keep", IntStream.range(0, 5).mapToObj(ids));

        Run.of(
                        "project",
                        fit,
                        bed("a", EVERYONE, 0, 90),
                        bed("b", EVERYONE, 90, VARIANTS),
                        "--keep",
                        keep,
                        "--out",
                        out)
                .succeeded();

        assertThat(Files.readAllLines(out.resolve("scores.eigenvec")))
                .isEqualTo(Files.readAllLines(fit.resolve("scores.eigenvec")).subList(0, 6));
    }

    /** Each sheet starts with a stranger, who has the IID of one of the cohort if there are families. */
    @ParameterizedTest
    @CsvSource({"#FID IID PC1 PC2, PC1", "FID IID PC1 PC2, PC1", "#IID PC1 PC2, PC1", "'', column 3"})
    void plinksCovariatesMatchByFamilyAndPerson(String header, String name) throws IOException {
        ids = i -> (100 + i) + " " + (100 + i);
        Path prefix = bed("g", EVERYONE, 0, VARIANTS);
        boolean families = !header.startsWith("#IID");
        List<String> lines = new ArrayList<>(List.of(header, (families ? "7 100" : "7") + " 0.5 -0.25"));
        List<String> plain = new ArrayList<>(List.of("name a b"));
        for (int i = PEOPLE - 1; i >= 0; i--) {
            String values = " " + (float) Math.sin(i) + " " + (float) Math.cos(3 * i);
            lines.add((families ? ids.apply(i) : 100 + i) + values);
            plain.add(100 + i + values);
        }
        Path sheet = list("sheet", lines.stream().map(line -> line.replace(' ', '\t')));

        Run run = Run.of("denoise", prefix, "--covariates", sheet, "--rank", 1, "--out", folder.resolve("a"), "--json");
        Run.of(
                        "denoise",
                        prefix,
                        "--covariates",
                        list("plain", plain.stream()),
                        "--rank",
                        1,
                        "--out",
                        folder.resolve("b"))
                .succeeded();

        assertThat(run.succeeded().out()).contains('"' + name + '"');
        assertThat(folder.resolve("a/columns.csv")).hasSameTextualContentAs(folder.resolve("b/columns.csv"));
        assertThat(folder.resolve("a/distances.csv")).hasSameTextualContentAs(folder.resolve("b/distances.csv"));
    }

    private List<String> read(Path input, Object... flags) throws IOException {
        Path out = folder.resolve("read.csv");
        Run.of(Stream.concat(Stream.of("convert", input, out), Stream.of(flags)).toArray())
                .succeeded();
        return Files.readAllLines(out);
    }

    private List<String> expected(int[] people, IntStream variants) {
        int[] columns = variants.toArray();
        return Stream.concat(
                        Stream.of(joined(columns, j -> ",rs" + j)),
                        Arrays.stream(people)
                                .mapToObj(i ->
                                        iid(i) + joined(columns, j -> calls[i][j] == GAP ? ",NA" : "," + calls[i][j])))
                .toList();
    }

    /** Returns its prefix. */
    private Path bed(String name, int[] people, int from, int to) throws IOException {
        list(name + ".fam", Arrays.stream(people).mapToObj(i -> ids.apply(i) + " 0 0 0 -9"));
        list(name + ".bim", IntStream.range(from, to).mapToObj(j -> "1 rs" + j + " 0 " + (j + 1) + " C A"));
        ByteArrayOutputStream bed = new ByteArrayOutputStream();
        bed.writeBytes(new byte[] {0x6c, 0x1b, 1});
        for (int j = from; j < to; j++) {
            byte[] codes = new byte[(people.length + 3) / 4];
            for (int i = 0; i < people.length; i++) {
                codes[i / 4] |= (byte) (new int[] {3, 2, 0, 1}[calls[people[i]][j]] << (2 * (i % 4)));
            }
            bed.writeBytes(codes);
        }
        Files.write(folder.resolve(name + ".bed"), bed.toByteArray());
        return folder.resolve(name);
    }

    private Path vcf(String name, int[] people, int from, int to) throws IOException {
        List<String> spellings = List.of(" 0/0", " 0/1", " 1/1", " ./.");
        Stream<String> header =
                Stream.of("#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT" + joined(people, i -> " " + iid(i)));
        Stream<String> sites = IntStream.range(from, to)
                .mapToObj(j ->
                        "1 " + (j + 1) + " rs" + j + " A C . . . GT" + joined(people, i -> spellings.get(calls[i][j])));
        return list(name + ".vcf", Stream.concat(header, sites).map(line -> line.replace(' ', '\t')));
    }

    private String iid(int person) {
        return ids.apply(person).split(" ", -1)[1];
    }

    private Path list(String name, Stream<String> lines) throws IOException {
        return Files.write(folder.resolve(name), lines.toList());
    }

    private static String joined(int[] items, IntFunction<String> text) {
        return Arrays.stream(items).mapToObj(text).collect(Collectors.joining());
    }
}

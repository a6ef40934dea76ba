package org.oamp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.Matrix;
import org.oamp.Oamp;
import org.oamp.io.MatrixFiles;

class DenoiseCommandTest {
    @TempDir
    Path folder;

    private Path out() {
        return folder.resolve("fit");
    }

    /** Two groups of rows with awkward names, and a text column that says which is which. */
    private Path table() throws IOException {
        RandomGenerator random = new SplittableRandom(1);
        List<String> lines = new ArrayList<>(List.of("id,kind,"
                + IntStream.range(0, 40).mapToObj(j -> "<g" + j + ">").collect(Collectors.joining(","))));
        for (int i = 0; i < 60; i++) {
            int group = i % 2;
            String name = i == 0 ? "=1+1" : i == 1 ? "</script>{{command}}" : "s" + i;
            lines.add(name + ",kind" + group + ","
                    + IntStream.range(0, 40)
                            .mapToObj(j -> Double.toString(2 * group * (j % 3 - 1) + random.nextGaussian()))
                            .collect(Collectors.joining(",")));
        }
        return Files.write(folder.resolve("table.csv"), lines);
    }

    private List<String> listing(Path path) throws IOException {
        try (Stream<Path> files = Files.list(path)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    @Test
    void theResultsAreThoseOfTheJavaApiAndNamesStayText() throws IOException {
        Run run = Run.of("denoise", table(), "--out", out(), "--labels", "kind", "--npy", "--json");
        assertThat(run.json())
                .containsEntry("/rank", "1")
                .containsEntry("/kernel", "vector")
                .containsEntry("/accuracy", "predicted")
                .containsEntry("/status", "converged")
                .containsEntry("/choices/0/part", "weights")
                .containsKey("/associations/labels/0")
                .containsKeys("/passes", "/components/0/pca_cos2_v");
        assertThat(run.out()).isEqualTo(Files.readString(out().resolve("summary.json")));
        assertThat(run.err())
                .startsWith("Read ")
                .contains("60 rows x 40 columns")
                .doesNotContain("\r");
        assertThat(listing(out()))
                .containsExactlyInAnyOrder(
                        "scores.csv",
                        "scores.npy",
                        "scores_sd.csv",
                        "scores_sd.npy",
                        "loadings.csv",
                        "loadings.npy",
                        "columns.csv",
                        "columns.npy",
                        "distances.csv",
                        "distances.npy",
                        "labels.oamp",
                        "u.csv",
                        "v.csv",
                        "u_sd.csv",
                        "v_sd.csv",
                        "u.npy",
                        "v.npy",
                        "u_sd.npy",
                        "v_sd.npy",
                        "summary.json",
                        "report.html",
                        "rows.oamp",
                        "fit.oamp");
        double score = Oamp.builder().build().denoise(Matrix.read(table())).u()[0][0];
        assertThat(Files.readAllLines(out().resolve("u.csv")))
                .hasSize(61)
                .startsWith(
                        "name,component_1",
                        "'=1+1,"
                                + new BigDecimal(score)
                                        .round(new MathContext(9))
                                        .stripTrailingZeros());
        assertThat(Files.readString(out().resolve("report.html")))
                .contains("&lt;g", "\\u003c/script>{{command}}", "kind1")
                .doesNotContain("<g0>", "\"</script>");
    }

    @Test
    void theCentresScalesAndTotalVarianceAreThoseOfTheTable() throws IOException {
        List<double[]> columns = MatrixFiles.readColumns(table());
        double[] means = columns.stream()
                .mapToDouble(column -> Arrays.stream(column).average().orElseThrow())
                .toArray();
        double[] squares = IntStream.range(0, 40)
                .mapToDouble(j -> Arrays.stream(columns.get(j))
                        .map(x -> Math.pow(x - means[j], 2))
                        .sum())
                .toArray();
        Run plain = Run.of("denoise", table(), "--out", out(), "--json");
        assertThat(Double.parseDouble(plain.json().get("/total_variance")))
                .isCloseTo(Arrays.stream(squares).sum() / 59, within(1e-4));
        Run.of("denoise", table(), "--out", out(), "--scale", "columns", "--npy")
                .succeeded();
        assertThat(Files.readAllLines(out().resolve("columns.csv"))).startsWith("name,center,scale");
        for (String file : List.of("columns.csv", "columns.npy")) {
            List<double[]> written = MatrixFiles.readColumns(out().resolve(file));
            assertThat(written.get(0)).containsExactly(means, within(1e-6));
            assertThat(written.get(1))
                    .containsExactly(
                            Arrays.stream(squares).map(x -> Math.sqrt(x / 60)).toArray(), within(1e-6));
        }
    }

    @Test
    void anEarlierResultIsReplacedWholeAndAFailedRunLeavesIt() throws IOException {
        Run.of("denoise", table(), "--out", out(), "--npy").succeeded();
        Run.of("denoise", table(), "--out", out(), "--rank", 2).succeeded();
        String scores = Files.readString(out().resolve("u.csv"));
        Run.of("denoise", table(), "--out", out(), "--noise", "wigner").refused("the known ones are");
        assertThat(out().resolve("u.csv")).hasContent(scores);
        assertThat(listing(out())).doesNotContain("u.npy");
        assertThat(listing(folder)).containsExactlyInAnyOrder("table.csv", "fit");
    }

    @Test
    void nothingOfTheUsersIsOverwritten() throws IOException {
        Path own = Files.writeString(Files.createDirectory(out()).resolve("u.csv"), "mine");
        Run.of("denoise", table(), "--out", out()).refused("holds other files", "u.csv");
        Run.of("denoise", table(), "--out", own).refused("is not a folder");
        Run.of("denoise", table(), "--out", folder.resolve("new"), "--denoised", table())
                .refused("overwrite the input");
        assertThat(own).hasContent("mine");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --rank      | many           | --rank must be a whole number or auto
            --rank      | 0              | rank must be at least 1, got 0
            --theta     | -1             | --theta must lie in (0, inf), got -1
            --engine    | gpu            | expected one of auto, dense, krylov, spark
            --engine    | spark          | this copy of oamp has no Spark
            --master    | local          | --master needs --engine spark
            --u-prior   | student-t:df=2 | df must lie in (2, inf), got 2
            --threads   | 0              | --threads must be at least 1
            --normalize | log-counts     | negative
            --labels    | sort           | one of the text columns: kind
            --u-cosine  | 0.5            | go together
            --signs     | moments        | both priors
            """)
    void aBadFlagIsRefusedAndNothingIsWritten(String flag, String value, String message) throws IOException {
        Run.of("denoise", table(), "--out", out(), flag, value).refused(message);
        assertThat(out()).doesNotExist();
    }

    @Test
    void generatedNoiseHasNoSignalWhichIsNotAnError() throws IOException {
        Path instance = folder.resolve("instance");
        Run.of("generate", "--rows", 80, "--columns", 60, "--theta", 0, "--noise", "mu2", "--out", instance)
                .succeeded();
        assertThat(Run.of("denoise", instance.resolve("y.npy"), "--out", out())
                        .succeeded()
                        .out())
                .contains("No signal is detectable", "at a strength of about", "There are no scores");
        assertThat(Files.readString(out().resolve("report.html")))
                .contains("<h2>Spectrum")
                .doesNotContain("Top loadings");
        assertThat(Files.readAllLines(out().resolve("u.csv"))).hasSize(81);
        Run.of("denoise", instance.resolve("y.npy"), "--out", instance).refused("holds other files");
    }

    @Test
    void projectingTheFittedRowsGivesBackTheirScores() throws IOException {
        Run.of("denoise", table(), "--out", out(), "--denoised", folder.resolve("low-rank.csv"))
                .succeeded();
        Run.of("project", out(), table(), "--out", folder.resolve("new"), "--npy")
                .succeeded();
        assertThat(MatrixFiles.readColumns(folder.resolve("new/scores.npy")).get(0))
                .containsExactly(
                        MatrixFiles.readColumns(folder.resolve("new/scores.csv"))
                                .get(0),
                        within(1e-6));
        Function<Path, double[]> scores =
                path -> MatrixFiles.readColumns(path.resolve("u.csv")).get(0);
        assertThat(scores.apply(folder.resolve("new"))).containsExactly(scores.apply(out()));
        assertThat(Matrix.read(folder.resolve("low-rank.csv")).columnNames())
                .hasSize(40)
                .startsWith("<g0>");
        Run.of("project", folder, table(), "--out", folder.resolve("new")).refused("no stored fit");
    }

    @Test
    void aLongListOfComponentsIsCutShortForPeopleOnly() throws IOException {
        Run run = Run.of("denoise", table(), "--out", out(), "--rank", 15).succeeded();
        assertThat(run.out())
                .contains("and 5 more", "scores.csv")
                .containsPattern("\\n +10 ")
                .doesNotContainPattern("\\n +11 ");
        assertThat(Files.readString(out().resolve("summary.json")).split("\"theta\"", -1))
                .hasSize(16);
        assertThat(Files.readString(out().resolve("report.html")))
                .contains("The other 5", "Cumulative", "component 15 (like noise)");
    }

    @Test
    void aNoisyRowIsNamedAndRingedInBothPanels() throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(table()));
        lines.add("spoiled,kind0" + ",6,-6,-6,6".repeat(10));
        Path table = Files.write(folder.resolve("spoiled.csv"), lines);

        assertThat(Run.of("denoise", table, "--out", out(), "--json").json())
                .containsEntry("/odd_rows/0", "spoiled")
                .doesNotContainKey("/odd_rows/1");
        assertThat(Files.readString(out().resolve("report.html")))
                .containsPattern("\"marked\" : \\[\\s*60\\s*]")
                .contains("Plain PCA");
    }

    @Test
    void linearScoresAreNotTheDenoisedOnesAndAreKeptForNewRows() throws IOException {
        Run.of("denoise", table(), "--out", out(), "--scores", "linear").succeeded();
        Run.of("denoise", table(), "--out", folder.resolve("usual")).succeeded();

        assertThat(out().resolve("u.csv")).hasSameTextualContentAs(folder.resolve("usual/u.csv"));
        assertThat(Files.readString(out().resolve("scores.csv")))
                .isNotEqualTo(Files.readString(folder.resolve("usual/scores.csv")));
        assertThat(Files.readAllLines(out().resolve("fit.oamp")))
                .filteredOn(line -> line.startsWith("component,"))
                .isNotEmpty()
                .allMatch(line -> Double.parseDouble(line.split(",", -1)[5]) == 0);
    }

    @Test
    void noOutputReplacesASheetAFileOfNamesOrAnInputInTheOutputFolder() throws IOException {
        Path sheet = Files.writeString(folder.resolve("sheet.csv"), "id,kind\ns2,a\n");
        Run.of("denoise", table(), "--out", out()).succeeded();
        String scores = Files.readString(out().resolve("scores.csv"));

        for (Run run : List.of(
                Run.of("denoise", table(), "--covariates", sheet, "--denoised", sheet, "--out", out()),
                Run.of(
                        "denoise",
                        table(),
                        "--labels",
                        sheet,
                        "--denoised",
                        folder.resolve("./sheet.csv"),
                        "--out",
                        out()),
                Run.of("convert", table(), sheet, "--row-names-from", sheet),
                Run.of("denoise", out().resolve("scores.csv"), "--out", out()),
                Run.of("denoise", table(), "--u-known", out().resolve("u.csv"), "--out", out()))) {
            assertThat(run.err()).contains("would overwrite the input");
        }
        assertThat(sheet).hasContent("id,kind\ns2,a\n");
        assertThat(out().resolve("scores.csv")).hasContent(scores);
    }

    @Test
    void aNewRowUnlikeAnyInTheFitIsNamed() throws IOException {
        Run.of("denoise", table(), "--out", out()).succeeded();
        List<String> lines = Files.readAllLines(table());
        Path study = Files.write(
                folder.resolve("study.csv"), List.of(lines.get(0), lines.get(3), "alien,kind0" + ",30,-30".repeat(20)));
        assertThat(Run.of("project", out(), study, "--out", folder.resolve("scored"), "--json")
                        .json())
                .containsEntry("/unfamiliar_rows/0", "alien")
                .doesNotContainKey("/unfamiliar_rows/1");
    }

    @Test
    void newRowsAreDrawnOverTheFittedOnesWhereThoseAreAtHand() throws IOException {
        Run.of("denoise", table(), "--out", out()).succeeded();
        List<String> lines = Files.readAllLines(table());
        Path study = Files.write(
                folder.resolve("study.csv"),
                List.of(
                        lines.get(0),
                        lines.get(3),
                        lines.get(4).replaceFirst("[^,]*$", "0.5"),
                        lines.get(5).replaceFirst("s4", "stranger").replaceFirst("[^,]*$", "0.5")));
        Path labels = Files.writeString(folder.resolve("labels.csv"), "s50,north\nstranger,south\n");
        Path scored = folder.resolve("scored");
        assertThat(Run.of("project", out(), study, "--labels", labels, "--out", scored, "--json")
                        .json())
                .containsEntry("/fitted_rows", "1")
                .containsEntry("/columns/by_name", "40")
                .anySatisfy((key, text) ->
                        assertThat(text).contains("not recognised by their values: 1 of them, such as 's3'."));
        Path report = scored.resolve("report.html");
        assertThat(Files.readString(report)).contains("Scored 3 rows", "\"s50\"", "\"=1+1\"", "north", "south");

        Run.of("project", out(), study, "--labels", labels, "--labels", "kind", "--out", scored)
                .succeeded();
        assertThat(Files.readString(report).replaceAll("\\s", ""))
                .contains("\"north\"", "\"kind0\",\"kind1\",\"south\"]");

        Files.delete(out().resolve("scores.csv"));
        Run.of("project", out(), study, "--out", scored).succeeded();
        assertThat(Files.readString(report)).contains("\"s50\"", "\"u.csv\"");

        Files.writeString(out().resolve("scores.csv"), "name,component_1\ns50,high\n");
        assertThat(Run.of("project", out(), study, "--out", scored).succeeded().err())
                .contains("leaves out the fitted rows");

        Path alone = Files.copy(out().resolve("fit.oamp"), folder.resolve("fit.oamp"));
        Run.of("project", alone, study, "--labels", "kind", "--out", scored).succeeded();
        assertThat(Files.readString(report))
                .contains("stranger", "kind1", "whole folder")
                .doesNotContain("\"s50\"");
    }

    @Test
    void knownValuesAreMatchedByNameAndSetTheSign() throws IOException {
        for (int value : new int[] {1, -1}) {
            Path known =
                    Files.writeString(folder.resolve("known.csv"), "name,value\ns4," + value + "\ns7," + -value + "\n");
            Run.of("denoise", table(), "--out", out(), "--u-known", known).succeeded();
            assertThat(MatrixFiles.readColumns(out().resolve("u.csv")).get(0)[10])
                    .isCloseTo(value, within(0.2));
        }
    }
}

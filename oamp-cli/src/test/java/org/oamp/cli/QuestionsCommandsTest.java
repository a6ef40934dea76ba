package org.oamp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The flags and files of distances, labels, column tests, protected effects, rotations and weights. */
class QuestionsCommandsTest {
    @TempDir
    Path folder;

    private Path table;
    private Path fit;

    /** Days of two kinds, which follow their batches. One has a faulty column. */
    @BeforeEach
    void writeTable() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder text = new StringBuilder("day,kind,batch,weight");
        IntStream.range(0, 30).forEach(j -> text.append(",<s").append(j).append('>'));
        for (int i = 0; i < 120; i++) {
            int kind = i % 2;
            int batch = i % 12 < 10 ? kind : 1 - kind;
            text.append('\n').append(LocalDate.of(2024, 1, 1).plusDays(i));
            text.append(kind == 0 ? ",well" : ",=ill")
                    .append(",b")
                    .append(batch)
                    .append(',')
                    .append(1.5 + i % 3);
            for (int j = 0; j < 30; j++) {
                text.append(',')
                        .append(2 * kind * (j % 3 - 1)
                                + batch * (j % 5)
                                + random.nextGaussian()
                                + (i == 40 && j == 7 ? 11 : 0));
            }
        }
        table = Files.writeString(folder.resolve("days.csv"), text);
        fit = folder.resolve("fit");
    }

    private Run denoise(Object... flags) {
        return Run.of(Stream.concat(Stream.of("denoise", table, "--out", fit), Stream.of(flags))
                .toArray());
    }

    @Test
    void theReportNamesTheOddRowAndItsColumnAndShowsEachKindOfLabels() throws IOException {
        Run run = denoise(
                "--row-weights",
                "weight",
                "--rotate",
                "varimax",
                "--labels",
                "kind",
                "--labels",
                "batch",
                "--test-columns",
                "--json");

        assertThat(run.json())
                .containsEntry("/columns", "30")
                .containsKeys("/associations/labels/0", "/associations/labels: batch/0");
        assertThat(Files.readAllLines(fit.resolve("distances.csv")))
                .hasSize(121)
                .startsWith("name,t2,t2_p,q,q_p");
        assertThat(Files.readAllLines(fit.resolve("column_tests.csv")))
                .hasSize(31)
                .startsWith("name,statistic,p,scan_p");
        assertThat(Files.readString(fit.resolve("report.html")))
                .containsPattern("<td>2024-02-10</td>.*<td>&lt;s7> \\(\\+")
                .contains("days since 2024-01-01", "<th>labels: kind</th><th>labels: batch</th>");
        denoise().succeeded();
        assertThat(fit.resolve("column_tests.csv")).doesNotExist();
        assertThat(fit.resolve("labels.oamp")).doesNotExist();
    }

    @Test
    void newRowsGetTheFitsLabelsAsText() throws IOException {
        Path scored = folder.resolve("scored");
        denoise().succeeded();
        Run.of("project", fit, table, "--assign", "--out", scored).refused("--labels");
        denoise("--labels", "kind").succeeded();

        Run.of("project", fit, table, "--assign", "--out", scored).succeeded();

        List<String> lines = Files.readAllLines(scored.resolve("assignments.csv"));
        assertThat(lines).hasSize(121).startsWith("name,label,probability,unfamiliar");
        assertThat(lines.get(1)).startsWith("2024-01-01,well,");
        assertThat(lines.get(2)).startsWith("2024-01-02,'=ill,");
        assertThat(scored.resolve("distances.csv")).hasSameTextualContentAs(fit.resolve("distances.csv"));
        Files.delete(fit.resolve("rows.oamp"));
        Run.of("project", fit, table, "--assign", "--out", scored).refused("rows.oamp");
    }

    @Test
    void labelsThatFollowTheCovariatesAreWarnedOfUntilTheyAreProtected() throws IOException {
        Path corrected = folder.resolve("corrected.csv");

        assertThat(denoise("--covariates", "batch", "--labels", "kind")
                        .succeeded()
                        .err())
                .contains("--protect");
        assertThat(denoise("--covariates", "batch", "--labels", "batch")
                        .succeeded()
                        .err())
                .doesNotContain("--protect");
        assertThat(denoise("--covariates", "batch", "--labels", "kind", "--protect", "kind", "--corrected", corrected)
                        .succeeded()
                        .err())
                .doesNotContain("--protect");

        assertThat(Files.readAllLines(corrected)).hasSize(121);
        denoise("--covariates", "batch", "--corrected", corrected).succeeded();
        denoise("--covariates", "batch", "--corrected", table).refused("would overwrite");
        denoise("--covariates", "batch", "--corrected", corrected, "--denoised", corrected)
                .refused("a file each");
        denoise("--corrected", corrected).refused("--covariates");
        denoise("--protect", "kind").refused("--covariates");
    }
}

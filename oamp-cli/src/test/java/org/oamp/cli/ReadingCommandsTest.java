package org.oamp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code inspect}, {@code convert}, and the flags that they share with {@code denoise}. */
class ReadingCommandsTest {
    @TempDir
    Path folder;

    private Path table;

    @BeforeEach
    void writeTable() throws IOException {
        table = Files.writeString(folder.resolve("in.csv"), "Probe;Art;a;b\nx;rot;1,5;NA\ny;blau;3;-999\nz;rot;2;4\n");
    }

    @Test
    void inspectSaysHowTheFileWasUnderstood() throws IOException {
        assertThat(Run.of("inspect", table, "--json", "--missing", "-999").json())
                .containsEntry("/format", "text")
                .containsEntry("/rows", "3")
                .containsEntry("/columns", "2")
                .containsEntry("/missing", "2")
                .containsEntry("/first_row_names/1", "y")
                .containsEntry("/text_columns/0", "Art");
        Run run = Run.of("inspect", table).succeeded();
        assertThat(run.out()).contains("3 rows x 2 columns, with 1 missing: semicolon-separated text, decimal commas");
        assertThat(run.err()).contains("warning:", "'Art'");
    }

    @Test
    void convertWritesWhatWasUnderstood() {
        Path out = folder.resolve("new/out.tsv");
        Run.of("convert", table, out, "--transpose", "--separator", "semicolon", "--header", "yes")
                .succeeded();
        assertThat(out).hasContent("\tx\ty\tz\na\t1.5\t3\t2\nb\tNA\t-999\t4\n");
    }

    @Test
    void namesCanComeFromFilesOfTheirOwn() throws IOException {
        Path two = Files.writeString(folder.resolve("two.txt"), "\uFEFF#1, größer\r\nb\r\n");
        Path three = Files.writeString(folder.resolve("three.txt"), "p\nq\nr");
        assertThat(Run.of("inspect", table, "--json", "--row-names-from", three, "--column-names-from", two)
                        .json())
                .containsEntry("/first_row_names/2", "r")
                .containsEntry("/first_column_names/0", "#1, größer");
        Run.of("inspect", table, "--transpose", "--row-names-from", three).refused("three.txt", "3 names for 2 rows");
        Run.of("inspect", table, "--column-names-from", Files.write(two, new byte[] {-1}))
                .refused("two.txt", "not UTF-8");
    }

    @Test
    void theFlagsOfFormatsReachTheirReadersAndAreNamedAsFlags() throws IOException {
        Path samples = Path.of("../oamp-formats/src/test/resources");
        Path cells = samples.resolve("layers.h5ad");
        assertThat(Run.of("inspect", cells, "--layer", "raw", "--json").number("/columns"))
                .isEqualTo(5);
        assertThat(Run.of("inspect", cells, "--features", "Antibody Capture", "--json")
                        .number("/columns"))
                .isEqualTo(3);
        assertThat(Run.of("inspect", samples.resolve("calls.vcf"), "--chromosomes", "2-22,X", "--json")
                        .number("/columns"))
                .isEqualTo(8);
        Run.of("inspect", cells, "--layer", "none").refused("--layer can be");
        Run unused = Run.of("inspect", cells, "--array", 2, "--row-names", "no", "--json");
        assertThat(List.of(unused.out(), unused.err()))
                .allSatisfy(said -> assertThat(said).contains("--array", "--row-names", "--features"));
    }

    @Test
    void aDashReadsStandardInput() throws IOException {
        InputStream before = System.in;
        System.setIn(new ByteArrayInputStream("1.5 2 3\n".getBytes(UTF_8)));
        try {
            assertThat(Run.of("inspect", "-", "--json").number("/columns")).isEqualTo(3);
        } finally {
            System.setIn(before);
        }
    }

    @Test
    void aRefusalWritesNothing() {
        Path out = folder.resolve("out.npy");
        Run.of("convert", table, out, "--decimal", "point", "--separator", "tab")
                .refused("in.csv");
        Run.of("convert", table, out, "--header", "maybe").refused("--header must be yes, no or auto");
        Run.of("convert", table, out, "--encoding", "klingon").refused("--encoding");
        Run.of("convert", table, out, "--skip", 99).refused("in.csv");
        Run.of("convert", folder, table).refused("would overwrite the input");
        Run.of("convert", table, folder.resolve("out.xls")).refused(".npy, .csv, .tsv or .mtx");
        Run.of("convert", table, table).refused("would overwrite the input");
        assertThat(folder.toFile().list()).containsExactly("in.csv");
    }
}

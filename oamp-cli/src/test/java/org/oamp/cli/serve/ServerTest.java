package org.oamp.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.oamp.Matrix;
import org.oamp.Oamp;
import org.oamp.Projector;
import org.oamp.io.NpyWriter;

/** The tests of the Python and R packages cover the process as a whole. */
class ServerTest {
    private static final Duration LONG = Duration.ofMinutes(1);

    private final StringWriter said = new StringWriter();
    private final PrintWriter err = new PrintWriter(said);
    private final Server server = new Server(
            err,
            (out, error, later, args) -> {
                later.accept(place -> Files.writeString(place, "the rest"));
                return 7;
            },
            failure -> {
                err.println(failure.getMessage());
                return 2;
            });

    @TempDir
    Path folder;

    @Test
    void itEndsWhenIdleButNotDuringAJob() throws IOException {
        Requests silence = new Requests(InputStream.nullInputStream(), () -> {});
        ask("begin", folder);
        try (Stream<Path> made = Files.list(folder)) {
            Files.createDirectories(made.findFirst().orElseThrow().resolve("out/more"));
        }
        assertThat(server.answerNext(silence, Duration.ZERO)).isTrue();
        ask("end");
        assertThat(folder).isEmptyDirectory();
        assertThat(server.answerNext(silence, Duration.ZERO)).isFalse();
    }

    @Test
    void itStaysUntilWhatWasLeftForLaterIsWrittenOrForgotten() {
        Requests silence = new Requests(InputStream.nullInputStream(), () -> {});
        for (Object[] request : List.of(new Object[] {"rest"}, new Object[] {"rest", folder.resolve("rest")})) {
            ask("denoise");
            assertThat(server.answerNext(silence, Duration.ZERO)).isTrue();
            assertThat(folder).isEmptyDirectory();
            ask(request);
            assertThat(server.answerNext(silence, Duration.ZERO)).isFalse();
        }
        assertThat(folder.resolve("rest")).hasContent("the rest");
    }

    @Test
    void theEndOfInputIsSeenWhileNobodyAsksForARequest() throws InterruptedException {
        CountDownLatch ended = new CountDownLatch(1);
        new Requests(input("[\"end\"]\n"), ended::countDown);
        assertThat(ended.await(1, TimeUnit.MINUTES)).isTrue();
    }

    @Test
    void everyRequestGetsAStatusOnOneLine() {
        assertThat(ask("denoise", "x"))
                .isEqualToIgnoringWhitespace("done: {\"status\": 7}")
                .hasLineCount(1);
        assertThat(ask("figures")).contains("no request", "\"status\" : 2");
        for (String line : new String[] {"denoise x", "[]", "[\"end\", 1]"}) {
            assertThat(send(line)).contains("array of words", "\"status\" : 2");
        }
    }

    @Test
    void aFitIsSentOnceAndTheLeastRecentlyUsedIsForgotten() throws IOException {
        RandomGenerator random = new SplittableRandom(1);
        double[][] data = new double[50][30];
        for (int i = 0; i < data.length; i++) {
            int group = i % 2;
            Arrays.setAll(data[i], j -> 3 * group * (j % 2) + random.nextGaussian());
        }
        Projector projector = Oamp.builder()
                .rank(1)
                .build()
                .denoise(Matrix.of(Arrays.copyOf(data, 40)))
                .projector();
        projector.save(folder.resolve("fit.oamp"));
        Path rows = folder.resolve("rows.npy");
        NpyWriter.write(rows, 10, 30, row -> data[40 + row]);
        double[][] scores = projector.project(Matrix.read(rows)).scores();
        NpyWriter.write(folder.resolve("meant.npy"), 10, 1, row -> scores[row]);

        assertThat(ask("score", "used", rows)).contains("\"status\" : 3");
        ask("score", "used", rows, "--fit", folder);
        for (int other = 0; other < 20; other++) {
            ask("score", other, rows, "--fit", folder);
            assertThat(ask("score", "used", rows)).contains("\"status\" : 0");
        }
        assertThat(folder.resolve("scores.npy")).hasSameBinaryContentAs(folder.resolve("meant.npy"));
        assertThat(ask("rows", "used", 30, FewRows.write(Arrays.copyOfRange(data, 40, 50)), "", ""))
                .contains('"' + FewRows.write(scores) + '"');
        assertThat(ask("score", 0, rows)).contains("\"status\" : 3");
    }

    private String ask(Object... words) {
        return send(Arrays.stream(words)
                .map(word -> '"' + word.toString().replace("\\", "\\\\") + '"')
                .collect(Collectors.joining(",", "[", "]")));
    }

    private String send(String line) {
        said.getBuffer().setLength(0);
        assertThat(server.answerNext(new Requests(input(line), () -> {}), LONG)).isTrue();
        return said.toString().strip();
    }

    private static InputStream input(String text) {
        return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    }
}

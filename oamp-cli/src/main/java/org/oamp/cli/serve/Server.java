package org.oamp.cli.serve;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.oamp.Covariates;
import org.oamp.cli.commands.DenoiseCommand;
import org.oamp.cli.commands.KnownFits;
import org.oamp.cli.commands.ScoreCommand;
import org.oamp.cli.output.Json;
import org.oamp.cli.output.OutputFolder;
import org.oamp.cli.terminal.Verbosity;
import org.oamp.common.InvalidInputException;
import org.oamp.io.FileWork;

/**
 * {@code oamp serve}, which is private to the Python and R packages of the same release.
 *
 * <p>A request is a line of standard input that holds a JSON array of words. The answer, on standard error, is what a command
 * would print there, and then {@code done: } and a JSON object with its {@code status}.
 *
 * <ul>
 *   <li>{@code begin DIR} starts a job, and answers with the name of a new {@code folder} in DIR for its files.
 *   <li>{@code denoise ...} is the command of that name, and {@code score ...} is {@link ScoreCommand}.
 *   <li>{@code end} removes the folder.
 *   <li>{@code rest DIR} writes what {@code denoise --later} left out, and {@code rest} alone forgets it.
 *   <li>{@code rows KEY ...} scores {@link FewRows} against a known fit, and needs no job.
 * </ul>
 *
 * <p>The process ends as soon as its input does, even in the middle of a request. Between jobs it also ends when idle, which is
 * the only sure way to give memory back, so a client must be ready to start another when a request between jobs gets no answer.
 */
public final class Server {
    public static final String NAME = "serve";

    private static final Duration IDLE = Duration.ofMinutes(2);

    /** After a job that made the heap grow by this much, a new start costs less than the memory does. */
    private static final long LARGE_GROWTH = 256L << 20;

    private static final Duration IDLE_WHEN_LARGE = Duration.ofSeconds(5);

    private final PrintWriter err;
    private final Commands commands;
    private final ToIntFunction<Throwable> explain;
    private final JobFolder folder = new JobFolder();
    private final KnownFits fits = new KnownFits();
    private Optional<OutputFolder.Contents> rest = Optional.empty();

    /** Runs one command line, hands over any files that it leaves for later, and gives its status. */
    @FunctionalInterface
    public interface Commands {
        int run(PrintWriter out, PrintWriter err, Consumer<OutputFolder.Contents> later, String... args);
    }

    /** The function prints a failure, and gives its status. */
    public Server(PrintWriter err, Commands commands, ToIntFunction<Throwable> explain) {
        this.err = err;
        this.commands = commands;
        this.explain = explain;
    }

    /** Takes over the process, and returns once it has been idle for long enough. */
    public int run() {
        Runtime runtime = Runtime.getRuntime();
        runtime.addShutdownHook(new Thread(folder::remove));
        long large = runtime.totalMemory() + LARGE_GROWTH;
        Requests requests = new Requests(System.in, () -> System.exit(0));
        while (answerNext(requests, runtime.totalMemory() > large ? IDLE_WHEN_LARGE : IDLE)) {
            // One request's flag must not reach the next.
            Verbosity.set(false);
        }
        return 0;
    }

    /** Returns false if no job was open or unfinished, and no request came in time. */
    boolean answerNext(Requests requests, Duration patience) {
        Optional<String> line = requests.next(patience);
        // A plugin may have left a line unfinished.
        line.ifPresent(request -> err.println(
                "\ndone: " + Json.format(answer(request)).replace("\r", "").replace("\n", "")));
        return line.isPresent() || folder.isOpen() || rest.isPresent();
    }

    private Map<String, Object> answer(String line) {
        try {
            List<String> words = Requests.words(line);
            List<String> arguments = words.subList(1, words.size());
            return switch (words.get(0)) {
                case "begin" -> Json.object("status", 0, "folder", folder.createIn(Path.of(arguments.get(0))));
                case DenoiseCommand.NAME -> Json.object("status", denoise(words));
                case "score" -> ScoreCommand.answer(arguments, fits, err);
                case "rest" -> {
                    Optional<OutputFolder.Contents> left = rest;
                    rest = Optional.empty();
                    if (!arguments.isEmpty()) {
                        left.orElseThrow().writeTo(Path.of(arguments.get(0)));
                    }
                    yield Json.object("status", 0);
                }
                case "rows" -> scoreFew(arguments);
                case "end" -> {
                    folder.remove();
                    yield Json.object("status", 0);
                }
                default -> throw new InvalidInputException("'" + words.get(0) + "' is no request");
            };
        } catch (IOException | RuntimeException | VirtualMachineError | ServiceConfigurationError | LinkageError e) {
            return Json.object("status", explain.applyAsInt(e));
        }
    }

    private Map<String, Object> scoreFew(List<String> words) {
        return fits.score(
                words.get(0),
                () -> FewRows.read(words.subList(1, words.size())),
                rows -> Covariates.none(),
                1,
                (scored, labels) -> Json.object(
                        "scores", FewRows.write(scored.scores()), "scores_sd", FewRows.write(scored.scoresSd())));
    }

    private int denoise(List<String> words) {
        FileWork.warmUp();
        return commands.run(
                new PrintWriter(Writer.nullWriter()),
                err,
                left -> rest = Optional.of(left),
                words.toArray(String[]::new));
    }
}

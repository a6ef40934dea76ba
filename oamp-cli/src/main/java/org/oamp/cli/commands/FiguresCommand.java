package org.oamp.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.oamp.cli.figures.Figure;
import org.oamp.cli.figures.FigureFiles;
import org.oamp.cli.figures.Lab;
import org.oamp.cli.figures.PaperFigures;
import org.oamp.cli.options.CommonOptions;
import org.oamp.cli.options.SeedOption;
import org.oamp.cli.output.Json;
import org.oamp.cli.output.OutputFolder;
import org.oamp.cli.terminal.ProgressLine;
import org.oamp.common.InvalidInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The paper's figures. */
@Command(
        name = "figures",
        header = "Reproduce the paper's figures.",
        description = {
            "",
            "Runs the paper's experiments at its sizes, which takes minutes, and writes each figure as figure-N.svg, its numbers as figure-N.csv, and index.html to show them.",
            ""
        },
        footer = {"", "Examples:", "  oamp figures --out figures", "  oamp figures 2 5 --quick --out preview"})
final class FiguresCommand implements Callable<Integer> {
    private static final String SETTINGS = "figures.json";
    private static final Pattern NUMBERS = Pattern.compile("([1-5])(?:-([1-5]))?");

    @Parameters(paramLabel = "FIGURE", description = "Numbers from 1 to 5, or a range such as 2-4. Default: all.")
    private List<String> chosen = List.of("1-5");

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the files: a new one, an empty one, or earlier figures, which are replaced.")
    private Path out;

    @Option(names = "--quick", description = "Use smaller matrices, fewer trials and fewer strengths.")
    private boolean quick;

    @Mixin
    private SeedOption seed;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        List<Integer> numbers = chosen.stream()
                .flatMap(text -> numbers(text).boxed())
                .distinct()
                .sorted()
                .toList();
        OutputFolder folder = OutputFolder.at(out, SETTINGS, FigureFiles.names());
        Map<String, Object> settings =
                OutputFolder.signed(Json.object("figures", numbers, "quick", quick, "seed", seed.value));
        List<Figure> figures = new ArrayList<>();
        try (ProgressLine progress = common.progress()) {
            for (int number : numbers) {
                Lab lab = new Lab(
                        quick, seed.value, common.threads(), step -> progress.report("Figure " + number + ": " + step));
                figures.add(PaperFigures.make(number, lab));
            }
        }
        folder.write(staging -> {
            FigureFiles.write(staging, figures);
            OutputFolder.writeText(staging.resolve(SETTINGS), Json.format(settings));
        });
        common.print(settings, "Wrote the figures and their numbers; open " + out.resolve(FigureFiles.INDEX) + "\n");
        return 0;
    }

    private static IntStream numbers(String text) {
        Matcher range = NUMBERS.matcher(text);
        if (range.matches()) {
            int first = Integer.parseInt(range.group(1));
            int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
            if (first <= last) {
                return IntStream.rangeClosed(first, last);
            }
        }
        throw new InvalidInputException("a figure is a number from 1 to 5, or a range such as 2-4, got '" + text + "'");
    }
}

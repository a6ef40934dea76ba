package org.oamp.cli.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.oamp.common.InvalidInputException;
import org.oamp.io.FileWork;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The files that a command reads, none of which an output may replace. They are known by their labels, so no new flag can be forgotten. */
record Inputs(List<Path> paths) {
    private static final Set<String> NOT_DATA = Set.of("--out", "--denoised", "--corrected", "--plugins");
    private static final String PART_OF_10X = ".*(matrix\\.mtx|(barcodes|features|genes)\\.tsv)";

    static Inputs of(CommandSpec command) {
        return new Inputs(command.args().stream()
                .filter(Inputs::isRead)
                .flatMap(argument -> argument.originalStringValues().stream()
                        .flatMap(value -> existing(value, argument.paramLabel().equals("FILE"))))
                .toList());
    }

    /** Refuses a file that is an input or a part of one, as in a 10x folder, and a folder that holds one. */
    void protectFrom(Path output) throws IOException {
        if (!Files.exists(output)) {
            return;
        }
        Path target = output.toRealPath();
        for (Path input : paths) {
            // A pipe has no real path.
            Path real = Files.isRegularFile(input) || Files.isDirectory(input) ? input.toRealPath() : input;
            boolean isPart = target.startsWith(real) && target.toString().matches(PART_OF_10X);
            if (isPart || real.startsWith(target) || Files.isSameFile(input, target)) {
                throw new InvalidInputException(
                        "writing " + output + " would overwrite the input " + input + "; choose another name");
            }
        }
    }

    private static boolean isRead(ArgSpec argument) {
        boolean isOther = argument instanceof OptionSpec option && NOT_DATA.contains(option.longestName());
        return !isOther && argument.paramLabel().matches("FILE.*|DIR");
    }

    private static Stream<Path> existing(String value, boolean mayHaveParts) {
        try {
            Path path = Path.of(value.replaceFirst("^file:", ""));
            return Stream.concat(Stream.of(path), mayHaveParts ? FileWork.partsOf(path).stream() : Stream.empty())
                    .filter(Files::exists);
        } catch (InvalidPathException notLocal) {
            return Stream.empty();
        }
    }
}

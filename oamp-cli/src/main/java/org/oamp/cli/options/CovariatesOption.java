package org.oamp.cli.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.oamp.Covariates;
import org.oamp.Matrix;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import picocli.CommandLine.Option;

/** What is known of the rows, from files or from the input's own columns. */
public final class CovariatesOption {
    @Option(
            names = "--covariates",
            paramLabel = "FILE|COLUMN",
            description =
                    "Numbers or categories whose effects are removed: a table with a header and each row's name, or a column of the input. It may be repeated.")
    private List<String> sources = new ArrayList<>();

    /** A column of numbers is data until it is named here, and the input is then read again without it. */
    public Function<ReadOptions, Matrix> settingAside(Function<ReadOptions, Matrix> reader) {
        return options -> {
            Matrix matrix = reader.apply(options);
            List<String> taken = sources.stream()
                    .filter(source -> !matrix.textColumns().containsKey(source)
                            && !Files.exists(Path.of(source))
                            && matrix.columnNames().contains(source))
                    .toList();
            return taken.isEmpty()
                    ? matrix
                    : reader.apply(
                            options.withIgnoredColumns(Stream.concat(options.ignoredColumns().stream(), taken.stream())
                                    .toList()));
        };
    }

    public Covariates of(Matrix matrix) {
        return sources.stream().map(source -> read(source, matrix)).reduce(Covariates.none(), Covariates::and);
    }

    private static Covariates read(String source, Matrix matrix) {
        List<String> column = matrix.textColumns().get(source);
        if (column == null
                && !Files.exists(Path.of(source))
                && !matrix.textColumns().isEmpty()) {
            throw new InvalidInputException("--covariates " + source + " is neither a file nor one of the columns: "
                    + String.join(", ", matrix.textColumns().keySet()));
        }
        return column == null ? Covariates.read(Path.of(source)) : Covariates.of(source, column);
    }
}

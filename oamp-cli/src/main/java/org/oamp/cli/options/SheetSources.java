package org.oamp.cli.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.oamp.Covariates;
import org.oamp.Matrix;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;

/** What a flag says of the rows: each source is a file, or a column of the input. */
final class SheetSources {
    private SheetSources() {}

    /** A column of numbers is data until it is named as a source, and the input is then read again without it. */
    static Function<ReadOptions, Matrix> settingAside(List<String> sources, Function<ReadOptions, Matrix> reader) {
        return options -> {
            List<String> columns = sources.stream()
                    .filter(source -> !Files.exists(Path.of(source)))
                    .toList();
            Matrix matrix = reader.apply(extractingToo(columns, options));
            List<String> taken = columns.stream()
                    .filter(source -> !matrix.textColumns().containsKey(source)
                            && matrix.columnNames().contains(source))
                    .toList();
            return taken.isEmpty()
                    ? matrix
                    : reader.apply(
                            options.withIgnoredColumns(Stream.concat(options.ignoredColumns().stream(), taken.stream())
                                    .toList()));
        };
    }

    /** A list of the columns that are data would hide these. */
    private static ReadOptions extractingToo(List<String> columns, ReadOptions options) {
        List<String> listed = options.selection().extract();
        return listed == null
                ? options
                : options.withSelection(options.selection()
                        .withExtract(
                                Stream.concat(listed.stream(), columns.stream()).toList()));
    }

    static Covariates read(String flag, List<String> sources, Matrix matrix) {
        return sources.stream().map(source -> read(flag, source, matrix)).reduce(Covariates.none(), Covariates::and);
    }

    private static Covariates read(String flag, String source, Matrix matrix) {
        List<String> column = matrix.textColumns().get(source);
        if (column == null
                && !Files.exists(Path.of(source))
                && !matrix.textColumns().isEmpty()) {
            throw new InvalidInputException(flag + " " + source + " is neither a file nor one of the columns: "
                    + String.join(", ", matrix.textColumns().keySet()));
        }
        return column == null ? Covariates.read(Path.of(source)) : Covariates.of(source, column);
    }
}

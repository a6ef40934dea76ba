package org.oamp.cli.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.oamp.Matrix;
import org.oamp.cli.options.CommonOptions;
import org.oamp.cli.options.InputOptions;
import org.oamp.cli.output.Json;
import org.oamp.cli.terminal.SettingNames;
import org.oamp.io.FileWork;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Shows how a file is understood. */
@Command(
        name = "inspect",
        header = "Show how a file is understood: its format, shape, names and missing entries.",
        description = {"", "Whatever the flags do not state is worked out from the file's content.", ""},
        footer = {"", "Examples:", "  oamp inspect samples.csv", "  oamp inspect results.xlsx --sheet Counts --json"})
final class InspectCommand implements Runnable {
    private static final int NAMES_SHOWN = 5;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = InputOptions.FILES_HELP)
    private List<Path> files;

    @Mixin
    private InputOptions input;

    @Mixin
    private CommonOptions common;

    @Override
    public void run() {
        Matrix matrix = input.read(files, common);
        common.warn(matrix.warnings());
        common.print(data(matrix), text(matrix));
    }

    static Map<String, Object> data(Matrix matrix) {
        return Json.object(
                "format", matrix.format(),
                "description", matrix.description(),
                "rows", matrix.rows(),
                "columns", matrix.columns(),
                "missing", matrix.missingCells(),
                "first_row_names", first(matrix.rowNames()),
                "first_column_names", first(matrix.columnNames()),
                "text_columns", List.copyOf(matrix.textColumns().keySet()),
                "warnings", SettingNames.asFlags(matrix.warnings()));
    }

    private String text(Matrix matrix) {
        return InputOptions.describe(files, matrix) + "\n"
                + "  rows:      " + FileWork.listed(matrix.rowNames()) + "\n"
                + "  columns:   " + FileWork.listed(matrix.columnNames()) + "\n"
                + (matrix.textColumns().isEmpty()
                        ? ""
                        : "  set aside: " + FileWork.listed(matrix.textColumns().keySet()) + "\n");
    }

    private static List<String> first(List<String> names) {
        return names.stream().limit(NAMES_SHOWN).toList();
    }
}

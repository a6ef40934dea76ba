package org.oamp.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.oamp.Matrix;
import org.oamp.cli.options.CommonOptions;
import org.oamp.cli.options.InputOptions;
import org.oamp.io.MatrixWriters;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Writes a matrix as it is understood. */
@Command(
        name = "convert",
        header = "Write a matrix, as it is understood, in another format.",
        description = {
            "",
            "Numbers read back exactly. Only .csv and .tsv keep the names, and no format keeps the text columns.",
            ""
        },
        footer = {"", "Examples:", "  oamp convert results.xlsx counts.npy", "  oamp convert cohort.bed cohort.csv"})
final class ConvertCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "FILE", description = InputOptions.FILE_HELP)
    private Path file;

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description = "The file to write or replace: .npy (float64, NaN for missing), .csv, .tsv or .mtx.")
    private Path out;

    @Mixin
    private InputOptions input;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        MatrixWriters.checkWritable(out);
        common.protectInputsFrom(out);
        Matrix matrix = input.read(List.of(file), common);
        common.warn(matrix.warnings());
        matrix.write(out);
        Map<String, Object> data = InspectCommand.data(matrix);
        data.put("written", out.toString());
        common.print(data, InputOptions.describe(List.of(file), matrix) + "\nWrote " + out + ".\n");
        return 0;
    }
}

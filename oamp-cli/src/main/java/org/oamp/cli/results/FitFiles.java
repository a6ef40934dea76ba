package org.oamp.cli.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.oamp.Fit;
import org.oamp.Matrix;
import org.oamp.cli.output.Json;
import org.oamp.cli.output.OutputFolder;
import org.oamp.io.ScoreTable;

/** The folder that {@code denoise} leaves. */
public final class FitFiles {
    public static final String REPORT = "report.html";

    private static final String SUMMARY = "summary.json";

    private FitFiles() {}

    public static OutputFolder folderAt(Path path) throws IOException {
        return OutputFolder.at(path, SUMMARY, Set.of("u.csv", "v.csv", "u_sd.csv", "v_sd.csv", REPORT));
    }

    public static void write(OutputFolder folder, Matrix matrix, Fit fit) throws IOException {
        folder.write(staging -> {
            ScoreTable.write(staging.resolve("u.csv"), matrix.rowNames(), fit.u());
            ScoreTable.write(staging.resolve("v.csv"), matrix.columnNames(), fit.v());
            ScoreTable.write(staging.resolve("u_sd.csv"), matrix.rowNames(), fit.uSd());
            ScoreTable.write(staging.resolve("v_sd.csv"), matrix.columnNames(), fit.vSd());
            Files.writeString(staging.resolve(REPORT), Report.html(matrix, fit));
            Files.writeString(staging.resolve(SUMMARY), Json.format(Summary.data(matrix, fit)));
        });
    }
}

package org.oamp.cli.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oamp.common.Distance;
import org.oamp.common.Significance;
import org.oamp.io.NpyWriter;
import org.oamp.io.ScoreTable;

/**
 * One table among the results: a line of numbers for each name. They are made only while it is written.
 *
 * @param headings empty for one for each component
 * @param isExact whether the text keeps all the digits, as it need not for estimates
 */
public record ResultTable(
        String stem, List<String> names, List<String> headings, boolean isExact, Supplier<double[][]> values) {
    public static final String DISTANCES = "distances";
    public static final String COLUMN_TESTS = "column_tests";

    public static ResultTable ofComponents(String stem, List<String> names, Supplier<double[][]> values) {
        return new ResultTable(stem, names, List.of(), false, values);
    }

    public static ResultTable ofDistances(List<String> names, Supplier<List<Distance>> distances) {
        return new ResultTable(
                DISTANCES,
                names,
                List.of("t2", "t2_p", "q", "q_p"),
                false,
                () -> distances.get().stream()
                        .map(own -> new double[] {own.t2(), own.t2P(), own.q(), own.qP()})
                        .toArray(double[][]::new));
    }

    public static ResultTable ofColumnTests(List<String> names, List<Significance> tests) {
        return new ResultTable(
                COLUMN_TESTS,
                names,
                List.of("statistic", "p", "scan_p"),
                false,
                () -> tests.stream()
                        .map(own -> new double[] {own.statistic(), own.p(), own.scanP()})
                        .toArray(double[][]::new));
    }

    /** Every file that tables with these stems can leave, and the other files. */
    public static Set<String> fileNames(List<String> stems, String... others) {
        return Stream.concat(stems.stream().flatMap(stem -> Stream.of(stem + ".csv", stem + ".npy")), Stream.of(others))
                .collect(Collectors.toSet());
    }

    public void writeTo(Path folder, boolean alsoNpy) throws IOException {
        double[][] table = values.get();
        if (headings.isEmpty()) {
            ScoreTable.write(folder.resolve(stem + ".csv"), names, table);
        } else if (isExact) {
            ScoreTable.writeExactly(folder.resolve(stem + ".csv"), names, headings, table);
        } else {
            ScoreTable.write(folder.resolve(stem + ".csv"), names, headings, table);
        }
        if (alsoNpy) {
            writeNpy(folder, table);
        }
    }

    /** With no text, for a program. */
    public void writeNpyTo(Path folder) throws IOException {
        writeNpy(folder, values.get());
    }

    private void writeNpy(Path folder, double[][] table) throws IOException {
        NpyWriter.write(folder.resolve(stem + ".npy"), table.length, table[0].length, row -> table[row]);
    }
}

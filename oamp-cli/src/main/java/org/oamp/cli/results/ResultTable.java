package org.oamp.cli.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oamp.io.NpyWriter;
import org.oamp.io.ScoreTable;

/**
 * One table among the results: a line of numbers for each name. They are made only while it is written.
 *
 * @param headings empty for estimates, one for each component, which the text rounds; other numbers keep all their digits
 */
public record ResultTable(String stem, List<String> names, List<String> headings, Supplier<double[][]> values) {
    public static ResultTable ofComponents(String stem, List<String> names, Supplier<double[][]> values) {
        return new ResultTable(stem, names, List.of(), values);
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
        } else {
            ScoreTable.writeExactly(folder.resolve(stem + ".csv"), names, headings, table);
        }
        if (alsoNpy) {
            NpyWriter.write(folder.resolve(stem + ".npy"), table.length, table[0].length, row -> table[row]);
        }
    }
}

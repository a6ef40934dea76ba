package org.oamp.cli.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oamp.io.NpyWriter;
import org.oamp.io.ScoreTable;

/** One table among the results: a line of numbers for each name. */
public record ResultTable(String stem, List<String> names, List<String> headings, double[][] values) {
    /** One with a number for each component. */
    public static ResultTable ofComponents(String stem, List<String> names, double[][] values) {
        return new ResultTable(stem, names, ScoreTable.components(values), values);
    }

    /** Every file that tables with these stems can leave, and the other files. */
    public static Set<String> fileNames(List<String> stems, String... others) {
        return Stream.concat(stems.stream().flatMap(stem -> Stream.of(stem + ".csv", stem + ".npy")), Stream.of(others))
                .collect(Collectors.toSet());
    }

    public void writeTo(Path folder, boolean alsoNpy) throws IOException {
        ScoreTable.write(folder.resolve(stem + ".csv"), names, headings, values);
        if (alsoNpy) {
            NpyWriter.write(folder.resolve(stem + ".npy"), values.length, headings.size(), row -> values[row]);
        }
    }
}

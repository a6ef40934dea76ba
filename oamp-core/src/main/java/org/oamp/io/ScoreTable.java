package org.oamp.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.oamp.data.Dataset;

/** Writes one line for each name, with one number for each component. */
public final class ScoreTable {
    private ScoreTable() {}

    /** Names the lines by their numbers, from 1. */
    public static void write(Path file, double[][] scores) throws IOException {
        write(file, Dataset.numbered(scores.length), scores);
    }

    /** The numbers read back exactly, in any locale. */
    public static void write(Path file, List<String> names, double[][] scores) throws IOException {
        write(file, names, components(scores), scores);
    }

    /** The same, under other headings than the components'. */
    public static void write(Path file, List<String> names, List<String> headings, double[][] values)
            throws IOException {
        new TableWriter(',', "name", Decimals::of).write(file, names, headings, i -> values[i]);
    }

    /** A heading for each component. */
    public static List<String> components(double[][] scores) {
        return IntStream.rangeClosed(1, scores.length == 0 ? 0 : scores[0].length)
                .mapToObj(c -> "component_" + c)
                .toList();
    }
}

package org.oamp.matrix;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A user's matrix with its names.
 *
 * @param genotypes whether the cells count alleles, whose columns are scaled by default
 */
public record Dataset(Cells cells, List<String> rowNames, List<String> columnNames, boolean genotypes) {
    /** Names the rows and columns by their numbers, from 1. */
    public static Dataset unnamed(Cells cells) {
        return new Dataset(cells, numbered(cells.rows()), numbered(cells.columns()), false);
    }

    public static List<String> numbered(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
    }

    public Dataset transposed() {
        return new Dataset(cells.transposed(), columnNames, rowNames, genotypes);
    }
}

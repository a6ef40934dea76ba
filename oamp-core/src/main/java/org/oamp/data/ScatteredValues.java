package org.oamp.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A number for each of a few entries of a matrix. It is immutable. */
public final class ScatteredValues implements Serializable {
    public static final ScatteredValues NONE = of(Stream.empty());

    private static final long serialVersionUID = 1;

    /** In order, by column and then by row. */
    private final long[] keys;

    private final double[] values;

    public record Placed(int row, int column, double value) {}

    private ScatteredValues(List<Placed> sorted) {
        keys = sorted.stream().mapToLong(entry -> key(entry.row, entry.column)).toArray();
        values = sorted.stream().mapToDouble(Placed::value).toArray();
    }

    public static ScatteredValues of(Stream<Placed> entries) {
        return new ScatteredValues(entries.sorted(Comparator.comparingLong(entry -> key(entry.row, entry.column)))
                .toList());
    }

    public int size() {
        return keys.length;
    }

    public boolean isEmpty() {
        return keys.length == 0;
    }

    /** The entry's number, if it has one. */
    public double at(int row, int column, double otherwise) {
        int place = Arrays.binarySearch(keys, key(row, column));
        return place < 0 ? otherwise : values[place];
    }

    public Stream<Placed> stream() {
        return IntStream.range(0, keys.length)
                .mapToObj(k -> new Placed((int) keys[k], (int) (keys[k] >> Integer.SIZE), values[k]));
    }

    public ScatteredValues changed(Entries.Term change) {
        return of(stream().map(own -> new Placed(own.row, own.column, change.of(own.row, own.column, own.value))));
    }

    /** With each column in its new place, or gone if that is negative. */
    public ScatteredValues inColumns(IntUnaryOperator place) {
        return moved(row -> row, place);
    }

    /** The same for the rows too. */
    public ScatteredValues moved(IntUnaryOperator row, IntUnaryOperator column) {
        return of(stream()
                .map(own -> new Placed(row.applyAsInt(own.row), column.applyAsInt(own.column), own.value))
                .filter(own -> own.row >= 0 && own.column >= 0));
    }

    ScatteredValues transposed() {
        return of(stream().map(own -> new Placed(own.column, own.row, own.value)));
    }

    private static long key(int row, int column) {
        return (long) column << Integer.SIZE | row;
    }
}

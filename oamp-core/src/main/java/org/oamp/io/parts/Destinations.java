package org.oamp.io.parts;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Where a part's rows, or its columns, go in the joined matrix. Those that are not left out fill a range of it.
 *
 * @param moves the place of each, or a negative number; empty if all follow one another as they are
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record Destinations(int first, int count, int[] moves) implements Serializable {
    static Destinations of(int size, IntUnaryOperator place) {
        int[] moves = IntStream.range(0, size).map(place).toArray();
        int first = Arrays.stream(moves).filter(to -> to >= 0).min().orElse(0);
        int count = (int) Arrays.stream(moves).filter(to -> to >= 0).count();
        return new Destinations(
                first, count, IntStream.range(0, size).allMatch(i -> moves[i] == first + i) ? new int[0] : moves);
    }

    public boolean isShift() {
        return moves.length == 0;
    }

    /** Negative for one that is left out. */
    public int at(int index) {
        return isShift() ? first + index : moves[index];
    }

    /** Those of a range, which must be in order. */
    public Destinations range(int from, int to) {
        return of(to - from, i -> at(from + i));
    }
}

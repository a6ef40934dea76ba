package org.oamp.data.storage;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Block;

/**
 * One worker's share of a matrix: its lines from {@code from} up to {@code to}. Lines go by their place in the whole matrix.
 *
 * @param origin the place of the first of {@code lines}, which is a whole number of panels before {@code from}
 */
public record Shard(Lines lines, int origin, int from, int to) implements Serializable {
    /** Sees one entry. */
    @FunctionalInterface
    public interface LineVisitor {
        void visit(int line, int position, double value);
    }

    /** All of some lines, which start at this place in the matrix. */
    public static Shard of(int first, Lines lines) {
        return new Shard(lines, first, first, first + lines.count());
    }

    public int size() {
        return to - from;
    }

    public int length() {
        return lines.length();
    }

    public void set(int line, int position, double value) {
        lines.set(line - origin, position, value);
    }

    /**
     * Copies in those of the source's lines whose new place is in this shard, with NaN in their gaps.
     *
     * @param positions the new place of each position, or a negative number to leave it out
     */
    public void take(Shard source, IntUnaryOperator places, IntUnaryOperator positions) {
        int[] moves = IntStream.range(0, source.length()).map(positions).toArray();
        boolean unmoved = Arrays.equals(moves, IntStream.range(0, length()).toArray());
        LineReader reader = new LineReader(source);
        for (int original = source.from; original < source.to; original++) {
            int line = places.applyAsInt(original);
            if (line < from
                    || line >= to
                    || (unmoved && lines.copy(line - origin, source.lines, original - source.origin))) {
                continue;
            }
            int stored = reader.readWithGaps(original);
            for (int i = 0; i < stored; i++) {
                if (moves[reader.position(i)] >= 0) {
                    set(line, moves[reader.position(i)], reader.value(i));
                }
            }
        }
    }

    /** Ends the writing, and returns this shard. */
    public Shard finished() {
        lines.finish(from - origin, to - origin);
        return this;
    }

    /** Reads a stretch of a line into the start of an array, with NaN in its gaps. */
    public void readWithGaps(int line, int start, int end, double[] into) {
        int own = line - origin;
        lines.read(own, start, end, into);
        for (int at : lines.gapsIn(own, start, end)) {
            into[at - start] = Double.NaN;
        }
    }

    /** The positions of a line's gaps. */
    public int[] gapsIn(int line) {
        return lines.gapsIn(line - origin, 0, length());
    }

    /** Visits the stored entries line by line, with NaN for a missing one. An entry that is not visited is zero. */
    public void forEachStored(LineVisitor visitor) {
        LineReader reader = new LineReader(this);
        for (int line = from; line < to; line++) {
            int stored = reader.readWithGaps(line);
            for (int i = 0; i < stored; i++) {
                visitor.visit(line, reader.position(i), reader.value(i));
            }
        }
    }

    /** A walk for dots with {@code inputs} and for this many weighted sums. It counts lines from the origin. */
    public Cursor cursor(Block inputs, int sums, boolean inDouble) {
        return inDouble ? lines.doubleCursor(inputs, sums) : lines.cursor(inputs, sums);
    }
}

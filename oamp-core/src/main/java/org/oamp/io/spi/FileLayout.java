package org.oamp.io.spi;

import java.io.IOException;
import java.io.Serializable;
import org.oamp.data.LineAxis;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.Lines;
import org.oamp.data.storage.local.Memory;
import org.oamp.data.storage.local.VectorSink;

/** Where the entries lie in a file of equal vectors, which are its rows or its columns. Any rectangle of it can be read. */
public interface FileLayout extends Serializable {
    /**
     * A rectangle of a file's entries.
     *
     * @param firstElement a multiple of four
     */
    record Part(int firstVector, int vectors, int firstElement, int elements) {}

    int vectors();

    /** The length of each vector. */
    int elements();

    LineAxis vectorAxis();

    Encoding encoding();

    /** Reads a part as if it were a whole file. */
    void read(ByteRanges file, Part part, VectorSink into) throws IOException;

    /** That of the entries' lines, which run along the shorter side. */
    default LineAxis lineAxis() {
        return LineAxis.of(
                vectorAxis().line(vectors(), elements()), vectorAxis().position(vectors(), elements()));
    }

    /** Reads whole rows or columns into all of these lines. Unless they are its vectors, the first is a multiple of four. */
    default void readLines(ByteRanges file, LineAxis axis, int first, Lines into) throws IOException {
        boolean along = axis == vectorAxis();
        read(
                file,
                along ? new Part(first, into.count(), 0, elements()) : new Part(0, vectors(), first, into.count()),
                new VectorSink(into, along));
    }

    /** The same into new lines. */
    default Lines readLines(ByteRanges file, LineAxis axis, int from, int to) throws IOException {
        Lines lines = Memory.allocate(encoding(), to - from, axis == vectorAxis() ? elements() : vectors());
        readLines(file, axis, from, lines);
        return lines;
    }
}

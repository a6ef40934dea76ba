package org.oamp.io.spi;

import java.io.IOException;
import java.nio.ByteBuffer;

/** A file that can be read from any place, by several threads at once. */
@FunctionalInterface
public interface ByteRanges {
    /** Appends to a buffer on the heap some stretches of one size, each a stride after the last. */
    void read(long start, long stride, int stretches, int size, ByteBuffer into) throws IOException;
}

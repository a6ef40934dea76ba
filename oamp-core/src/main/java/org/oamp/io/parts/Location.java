package org.oamp.io.parts;

import java.io.IOException;
import java.util.List;
import org.oamp.io.spi.ByteRanges;

/** A file or a folder, here or on a cluster's file system. Messages name it by {@code toString}. */
public interface Location<F extends Location<F>> extends ByteRanges {
    String name();

    long size();

    boolean isFolder();

    /** A folder's entries, but for the {@linkplain Parts#isVisible hidden} ones. */
    List<F> children() throws IOException;
}

package org.oamp.io.spi;

import java.io.IOException;
import java.io.InputStream;

/** A compression that needs a library, found by {@link java.util.ServiceLoader}. */
public interface Decompressor {
    /** What it adds to a file's name, with the dot. */
    String extension();

    /** The original bytes. Damage shows as an {@link IOException}. */
    InputStream open(InputStream compressed) throws IOException;
}

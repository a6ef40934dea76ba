package org.oamp.io.parts;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.oamp.data.storage.Encoding;
import org.oamp.io.spi.FileLayout;
import org.oamp.io.spi.Outline;

/**
 * One file of a matrix, once it has been looked at.
 *
 * @param rows how many it stores: all of the outline's, or only the selected ones
 * @param entries how many it stores
 * @param layout null unless ranges of it can be read
 */
public record PartFile<F extends Location<F>>(
        F file,
        Outline outline,
        Encoding encoding,
        int rows,
        long entries,
        @Nullable FileLayout layout) implements Serializable {}

package org.oamp.cli.options;

import java.util.List;
import java.util.Optional;
import org.oamp.Matrix;
import org.oamp.common.ReadOptions;

/** Somewhere else to hold a matrix. The module oamp-spark provides one, where it is on the class path. */
public interface RemoteEngine {
    /** A place to read matrices into. They can be used until it is closed. */
    interface Session extends AutoCloseable {
        Matrix read(List<String> locations, ReadOptions options);

        @Override
        default void close() {}
    }

    /** The master is empty if it is left to the cluster's own settings. */
    Session connect(Optional<String> master, boolean verbose);
}

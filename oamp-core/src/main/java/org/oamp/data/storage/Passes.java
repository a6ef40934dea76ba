package org.oamp.data.storage;

import java.io.Serializable;
import org.oamp.numerics.kernel.Workers;

/** Lines that a task can be run over. */
public interface Passes {
    int count();

    int length();

    Encoding encoding();

    /** One pass. The order of merging is fixed in advance, so the result does not depend on timing. */
    <T extends Serializable> T reduce(Shards.Task<T> task, Shards.Merge<T> merge, Workers workers);

    /** The same on the threads that are idle. */
    default <T extends Serializable> T reduce(Shards.Task<T> task, Shards.Merge<T> merge) {
        return reduce(task, merge, Workers.idle());
    }
}

package org.oamp.data.storage;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Function;
import org.oamp.numerics.kernel.Workers;

/**
 * All the lines of a matrix, divided among threads or among machines. Whatever reads the entries is a task on one shard, so it
 * is written once for both. Tasks, and all that they hold or return, may be serialised.
 */
public interface Shards extends Passes {
    /** Work on one shard. */
    @FunctionalInterface
    interface Task<T> extends Serializable {
        T run(Shard shard);
    }

    /** Joins the results of some shards with those of the next ones. */
    @FunctionalInterface
    interface Merge<T> extends Serializable {
        T apply(T earlier, T later);
    }

    /** Whether the lines are in this process's memory, so that reading a few of them costs little. */
    boolean isAtHand();

    /** Whether other processes hold the lines. */
    boolean isOnCluster();

    /** Visits the shards in order, on this thread. */
    void forEach(Consumer<Shard> visitor);

    /** These lines with their gaps filled. It may change them in place. */
    Shards filled(Filling filling);

    /** New lines, with NaN in their gaps. */
    Shards derived(Derivation derivation, Workers workers);

    /** A copy with the positions as lines, and with NaN in its gaps. */
    Shards turned();

    /** Lends these lines to some work, and afterwards frees what that has derived. */
    <T> T lend(Function<Shards, T> work);

    /** Whether the lines can still be read. A cluster lets go of them when it is told to. */
    default boolean isOpen() {
        return true;
    }
}

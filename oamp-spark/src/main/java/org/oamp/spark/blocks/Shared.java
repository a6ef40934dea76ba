package org.oamp.spark.blocks;

import java.io.Serializable;

/** A value that many tasks need, and that travels to each executor only once. */
@FunctionalInterface
public interface Shared<T> extends Serializable {
    T get();
}

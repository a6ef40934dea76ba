package org.oamp.spark.blocks;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/** What has been cached or broadcast for one purpose, so that it can be freed together. */
public final class Holdings implements AutoCloseable {
    private final JavaSparkContext spark;
    private final List<Runnable> releases = new ArrayList<>();
    private boolean closed;

    public Holdings(JavaSparkContext spark) {
        this.spark = spark;
    }

    public JavaSparkContext spark() {
        return spark;
    }

    /** A block that does not fit in memory goes to the executor's disk, and one that is lost is made again. */
    synchronized <T> JavaRDD<T> cache(JavaRDD<T> blocks) {
        checkOpen();
        releases.add(() -> blocks.unpersist(false));
        return blocks.persist(StorageLevel.MEMORY_AND_DISK());
    }

    public synchronized <T extends Serializable> Shared<T> share(T value) {
        checkOpen();
        Broadcast<Parcel<T>> broadcast = Jobs.cancellable(() -> spark.broadcast(new Parcel<>(value)));
        releases.add(broadcast::destroy);
        return () -> broadcast.value().contents();
    }

    synchronized boolean isOpen() {
        return !closed && !spark.sc().isStopped();
    }

    synchronized void checkOpen() {
        if (closed) {
            throw new IllegalStateException("this SparkMatrix has been closed");
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (!spark.sc().isStopped()) {
            releases.forEach(Jobs::cleanUp);
        }
        releases.clear();
    }
}

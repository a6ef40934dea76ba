package org.oamp.cli;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;

/** Notices a run that does little but collect garbage. Java's own limit can let that go on for many minutes. */
final class Thrashing {
    private static final long WINDOW_MILLIS = 5_000;
    /** One collection of a large heap can fill a window by itself. */
    private static final int FEWEST_COLLECTIONS = 5;
    /** Runs that fit with little to spare have been seen to spend under half of their time so. */
    private static final double LARGEST_SHARE = 0.9;

    private long start;
    private long collections;
    private long collecting;

    /** Ends the process if it thrashes. A short run ends before the first look, and never loads what that needs. */
    static void watch() {
        Thread watcher = new Thread(Thrashing::keepWatch, "oamp-heap");
        watcher.setDaemon(true);
        watcher.start();
    }

    /** Takes the milliseconds since the start, the collections so far, and the milliseconds that those took. */
    boolean isShownBy(long now, long allCollections, long allCollecting) {
        boolean busy = allCollecting - collecting > LARGEST_SHARE * (now - start);
        if (busy) {
            return allCollections - collections >= FEWEST_COLLECTIONS;
        }
        start = now;
        collections = allCollections;
        collecting = allCollecting;
        return false;
    }

    private static void keepWatch() {
        long began = System.nanoTime();
        Thrashing thrashing = new Thrashing();
        try {
            long count, millis;
            do {
                Thread.sleep(WINDOW_MILLIS);
                count = 0;
                millis = 0;
                for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
                    // The cycles of a concurrent collector run beside the work, and its pauses are counted apart.
                    if (!collector.getName().endsWith("Cycles")) {
                        count += collector.getCollectionCount();
                        millis += collector.getCollectionTime();
                    }
                }
            } while (!thrashing.isShownBy((System.nanoTime() - began) / 1_000_000, count, millis));
        } catch (InterruptedException e) {
            return;
        }
        System.err.println(FullHeap.ADVICE);
        System.exit(Main.FAILED);
    }
}

package org.oamp.cli;

import java.util.Objects;
import java.util.stream.Stream;

/** Knows a full heap in its disguises. */
@SuppressWarnings("UnnecessaryStringBuilder")
final class FullHeap {
    /** Put together now, since there may be no room for it later. */
    static final String ADVICE = new StringBuilder("oamp: out of memory at ")
            .append(Runtime.getRuntime().maxMemory() >> 20)
            .append(" MB; allow more with, say, JAVA_OPTS=-Xmx")
            .append(larger(Runtime.getRuntime().maxMemory()))
            .toString();

    private static final int MOST_CAUSES = 20;

    private FullHeap() {}

    /** The first power of two that is at least twice a heap's size, as -Xmx takes it. A small heap goes mostly to Java itself. */
    static String larger(long bytes) {
        long megabytes = Math.max(512, 4 * Long.highestOneBit((bytes - 1) >> 20));
        return megabytes < 1024
                ? Long.toString(megabytes).concat("m")
                : Long.toString(megabytes >> 10).concat("g");
    }

    /** Keeps a background thread from printing a stack trace. If memory stays short, the main thread will say so. */
    static void silenceOtherThreads() {
        Thread main = Thread.currentThread();
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            if (thread.equals(main) || !(failure instanceof OutOfMemoryError || caused(failure))) {
                failure.printStackTrace();
            }
        });
    }

    static boolean caused(Throwable failure) {
        return failure instanceof OutOfMemoryError
                || Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                        .limit(MOST_CAUSES)
                        .anyMatch(cause -> cause instanceof OutOfMemoryError || spoiledAClass(cause));
    }

    /** A class whose setting up once failed stays unusable. Java keeps only the name of that failure, if it has room. */
    private static boolean spoiledAClass(Throwable failure) {
        String message = String.valueOf(failure.getMessage());
        return failure instanceof NoClassDefFoundError
                ? message.startsWith("Could not initialize") && failure.getCause() == null
                : failure instanceof ExceptionInInitializerError && message.contains(OutOfMemoryError.class.getName());
    }
}

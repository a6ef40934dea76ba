package org.oamp.spark.blocks;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.oamp.common.InvalidInputException;

/** Runs Spark's jobs so that they fail and stop as local work does. */
public final class Jobs {
    private Jobs() {}

    /** Makes a call that waits for Spark, which answers an interrupt with a checked exception that it does not declare. */
    static <T> T cancellable(Callable<T> call) {
        try {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            return call.call();
        } catch (Exception e) {
            // What a job failed with comes from other threads.
            if (!(e instanceof ExecutionException) && causes(e).anyMatch(InterruptedException.class::isInstance)) {
                Thread.currentThread().interrupt();
                throw new CancellationException("interrupted");
            }
            throw explained(e);
        }
    }

    /** Runs some cleaning up. Spark would give up on it if this thread were interrupted, and forget the interrupt. */
    static void cleanUp(Runnable cleaning) {
        boolean interrupted = Thread.interrupted();
        try {
            cleaning.run();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /**
     * The elements in order, from one job.
     *
     * @throws InvalidInputException if a task refused its input
     * @throws CancellationException if this thread is interrupted, which also cancels the job
     */
    public static <T> List<T> collect(JavaRDD<T> elements) {
        return cancellable(() -> {
            JavaFutureAction<List<T>> job = elements.collectAsync();
            try {
                return job.get();
            } catch (InterruptedException e) {
                job.cancel(true);
                throw e;
            }
        });
    }

    private static RuntimeException explained(Exception failure) {
        if (failure instanceof RuntimeException unchecked) {
            return unchecked;
        }
        Optional<Throwable> refusal =
                causes(failure).filter(InvalidInputException.class::isInstance).findFirst();
        if (refusal.isPresent()) {
            return new InvalidInputException(String.valueOf(refusal.get().getMessage()), failure);
        }
        Throwable root = rootOf(failure);
        if (root instanceof OutOfMemoryError) {
            return new InvalidInputException(
                    "an executor ran out of memory; raise spark.executor.memory, or with a local master -Xmx in JAVA_OPTS",
                    failure);
        }
        // The outer messages say only that a job failed, and the rest of Spark's own is a stack trace.
        return new IllegalStateException(
                "a Spark job failed: " + root.toString().lines().findFirst().orElse(""), failure);
    }

    public static Throwable rootOf(Throwable failure) {
        return causes(failure).reduce(failure, (outer, inner) -> inner);
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
    }
}

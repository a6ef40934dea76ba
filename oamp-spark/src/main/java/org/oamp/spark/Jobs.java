package org.oamp.spark;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.oamp.common.InvalidInputException;

/** Runs Spark's jobs so that they fail and stop as local work does. */
final class Jobs {
    private Jobs() {}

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
    static <T> List<T> collect(JavaRDD<T> elements) {
        JavaFutureAction<List<T>> job = elements.collectAsync();
        try {
            return job.get();
        } catch (InterruptedException e) {
            job.cancel(true);
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof InvalidInputException) {
                    throw new InvalidInputException(String.valueOf(cause.getMessage()), e);
                }
            }
            // The rest of Spark's message is a stack trace.
            String reason =
                    String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
            throw new IllegalStateException(reason.lines().findFirst().orElse("a Spark job failed"), e);
        }
    }
}

package org.oamp.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A fixed number of threads. Work is divided in advance, so results do not depend on timing. */
public final class Workers implements AutoCloseable {
    /** Does all the work on the calling thread, and needs no closing. */
    public static final Workers SERIAL = new Workers(1);

    private final int threads;
    private final ExecutorService pool;

    public Workers(int threads) {
        this.threads = threads;
        pool = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "oamp-worker");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Work on the indices from {@code from} up to {@code to}, exclusive. */
    @FunctionalInterface
    public interface RangeTask<T> {
        T run(int from, int to);
    }

    /** Divides {@code count} indices into one range for each thread, and returns the results from left to right. */
    public <T> List<T> overRanges(int count, RangeTask<T> task) {
        int parts = Math.max(1, Math.min(threads, count));
        return map(
                parts,
                part -> task.run((int) ((long) count * part / parts), (int) ((long) count * (part + 1) / parts)));
    }

    /**
     * Runs {@code count} tasks, which must not use these workers themselves, and returns their results in order.
     *
     * @throws CancellationException if the calling thread is interrupted
     */
    public <T> List<T> map(int count, IntFunction<T> task) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
        return threads == 1 || count == 1
                ? IntStream.range(0, count).mapToObj(task).toList()
                : inPool(count, task);
    }

    private <T> List<T> inPool(int count, IntFunction<T> task) {
        List<Callable<T>> calls = IntStream.range(0, count)
                .<Callable<T>>mapToObj(i -> () -> task.apply(i))
                .toList();
        List<T> results = new ArrayList<>();
        try {
            for (Future<T> done : pool.invokeAll(calls)) {
                results.add(done.get());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
        return results;
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}

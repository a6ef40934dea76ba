package org.oamp.numerics.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/**
 * A fixed number of threads, of which the caller's is one. Work is divided in advance, so results do not depend on timing.
 */
public final class Workers implements AutoCloseable {
    /** Does all the work on the calling thread, and needs no closing. */
    public static final Workers SERIAL = new Workers(1);

    /** Where each round of ranges ends, in eighths. They shrink, so that a thread that falls behind holds the rest up little. */
    private static final int[] ROUND_ENDS = {0, 4, 6, 7, 8};

    private static final ThreadLocal<Workers> IDLE = ThreadLocal.withInitial(() -> SERIAL);

    private final int threads;
    private final ExecutorService pool;

    public Workers(int threads) {
        this.threads = threads;
        pool = Executors.newFixedThreadPool(Math.max(1, threads - 1), task -> {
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

    /** The workers that were {@linkplain #lendingTo lent} to this thread, unless they are busy. */
    public static Workers idle() {
        return IDLE.get();
    }

    /** Lets the algebra in some work use these threads between their other tasks. */
    public <T> T lendingTo(Supplier<T> work) {
        Workers before = IDLE.get();
        IDLE.set(this);
        try {
            return work.get();
        } finally {
            IDLE.set(before);
        }
    }

    /** Does some work with so many threads lent to it. */
    public static <T> T using(int threads, Supplier<T> work) {
        try (Workers workers = new Workers(threads)) {
            return workers.lendingTo(work);
        }
    }

    public int threads() {
        return threads;
    }

    /** Divides {@code count} indices into one range for each thread, and returns the results from left to right. */
    public <T> List<T> overRanges(int count, RangeTask<T> task) {
        int parts = Math.max(1, Math.min(threads, count));
        return map(
                parts,
                part -> task.run((int) ((long) count * part / parts), (int) ((long) count * (part + 1) / parts)));
    }

    /** The same with several ranges for each thread, for work that is long enough for some threads to be slower. */
    public <T> List<T> overShrinkingRanges(int count, RangeTask<T> task) {
        int rounds = ROUND_ENDS.length - 1;
        IntUnaryOperator start = part -> {
            int round = Math.min(part / threads, rounds - 1);
            long eighths = (long) ROUND_ENDS[round] * threads
                    + (long) (ROUND_ENDS[round + 1] - ROUND_ENDS[round]) * (part - round * threads);
            return (int) (count * eighths / ((long) ROUND_ENDS[rounds] * threads));
        };
        return threads == 1
                ? overRanges(count, task)
                : map(rounds * threads, part -> task.run(start.applyAsInt(part), start.applyAsInt(part + 1)));
    }

    /**
     * Runs {@code count} tasks, which must not use these workers themselves, and returns their results in order. If some fail,
     * it throws what the first of them threw.
     *
     * @throws CancellationException if the calling thread is interrupted
     */
    public <T> List<T> map(int count, IntFunction<T> task) {
        List<FutureTask<T>> tasks = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int index = i;
            tasks.add(new FutureTask<>(() -> task.apply(index)));
        }
        AtomicInteger next = new AtomicInteger();
        Runnable takeTurns = () -> {
            for (int i = next.getAndIncrement();
                    i < count && !Thread.currentThread().isInterrupted();
                    i = next.getAndIncrement()) {
                tasks.get(i).run();
            }
        };
        for (int helper = 1; helper < Math.min(threads, count); helper++) {
            pool.execute(takeTurns);
        }
        (count > 1 && threads > 1 ? SERIAL : idle()).lendingTo(() -> {
            takeTurns.run();
            return count;
        });
        try {
            return resultsOf(tasks);
        } catch (InterruptedException e) {
            tasks.forEach(unfinished -> unfinished.cancel(true));
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }

    /** Waits for all of them, so that none is still at work when a failure is handled. */
    private static <T> List<T> resultsOf(List<FutureTask<T>> tasks) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        List<T> results = new ArrayList<>();
        List<ExecutionException> failures = new ArrayList<>();
        for (FutureTask<T> task : tasks) {
            try {
                results.add(task.get());
            } catch (ExecutionException e) {
                failures.add(e);
            }
        }
        if (failures.isEmpty()) {
            return results;
        }
        Throwable first = failures.get(0).getCause();
        if (first instanceof Error error) {
            throw error;
        }
        throw first instanceof RuntimeException failure ? failure : new IllegalStateException(first);
    }
}

package org.oamp.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkersTest {
    @ParameterizedTest
    @CsvSource({"1, 100", "2, 0", "2, 3", "3, 1000", "64, 2000000000"})
    void shrinkingRangesCoverEveryIndexOnceAndInOrder(int threads, int count) {
        try (Workers workers = new Workers(threads)) {
            int end = 0;
            for (List<Integer> range : workers.overShrinkingRanges(count, List::of)) {
                assertThat(range.get(0)).isEqualTo(end).isLessThanOrEqualTo(range.get(1));
                end = range.get(1);
            }
            assertThat(end).isEqualTo(count);
        }
    }

    @Test
    void theFailureOfTheFirstTaskIsThrownThoughALaterOneFailsSooner() {
        Semaphore laterFailed = new Semaphore(0);
        try (Workers workers = new Workers(2)) {
            assertThatThrownBy(() -> workers.map(2, task -> {
                        if (task == 0) {
                            laterFailed.acquireUninterruptibly();
                        } else {
                            laterFailed.release();
                        }
                        throw new IllegalArgumentException("task " + task);
                    }))
                    .hasMessage("task 0");
        }
    }

    @Test
    void lentThreadsAreIdleOnlyBetweenTheirTasks() {
        Workers.using(2, () -> {
            assertThat(Workers.idle().map(4, task -> Workers.idle().threads())).containsOnly(1);
            assertThat(Workers.idle().map(1, task -> Workers.idle().threads())).containsExactly(2);
            return assertThat(Workers.idle().threads()).isEqualTo(2);
        });
        assertThat(Workers.idle()).isSameAs(Workers.SERIAL);
    }

    @Test
    void anInterruptStopsTheWorkAndIsKept() {
        AtomicInteger done = new AtomicInteger();
        assertThatThrownBy(() -> Workers.SERIAL.map(5, task -> {
                    Thread.currentThread().interrupt();
                    return done.incrementAndGet();
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(done).hasValue(1);
    }
}

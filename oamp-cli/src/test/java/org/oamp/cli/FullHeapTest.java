package org.oamp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FullHeapTest {
    private static final class Greedy {
        static final long[] TABLE = new long[Integer.MAX_VALUE];
    }

    private static final class Faulty {
        static final Integer NUMBER = Integer.valueOf("x");
    }

    @Test
    void aClassThatRanOutOfMemoryIsStillKnownByIt() {
        assertThat(catchThrowable(() -> assertThat(Greedy.TABLE).isEmpty())).isInstanceOf(OutOfMemoryError.class);
        Throwable later = catchThrowable(() -> assertThat(Greedy.TABLE).isEmpty());
        assertThat(later).isInstanceOf(NoClassDefFoundError.class);
        assertThat(FullHeap.caused(later)).isTrue();
        assertThat(FullHeap.caused(new IllegalStateException(later))).isTrue();
    }

    @Test
    void otherFailuresOfClassesAreNotBlamedOnMemory() {
        assertThat(FullHeap.caused(
                        catchThrowable(() -> assertThat(Faulty.NUMBER).isZero())))
                .isFalse();
        assertThat(FullHeap.caused(new NoClassDefFoundError("org/example/Absent")))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"58, 512m", "500, 1g", "2048, 4g", "12000, 32g"})
    void theAdviceFollowsTheHeap(long megabytes, String advised) {
        assertThat(FullHeap.larger(megabytes << 20)).isEqualTo(advised);
    }

    @Test
    void onlyManyCollectionsWithNoWorkBetweenAreThrashing() {
        Thrashing thrashing = new Thrashing();
        assertThat(thrashing.isShownBy(5_000, 100, 3_000)).isFalse();
        assertThat(thrashing.isShownBy(25_000, 101, 22_500))
                .as("one long collection")
                .isFalse();
        assertThat(thrashing.isShownBy(30_000, 150, 23_000)).isFalse();
        assertThat(thrashing.isShownBy(35_000, 153, 27_800)).isFalse();
        assertThat(thrashing.isShownBy(40_000, 156, 32_600)).isTrue();
    }
}

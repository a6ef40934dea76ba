package org.oamp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import org.junit.jupiter.api.Test;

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
}

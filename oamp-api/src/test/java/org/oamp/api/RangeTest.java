package org.oamp.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class RangeTest {
    @Test
    void anInfiniteEndIsNeverIncluded() {
        Range range = Range.atLeast(Double.NEGATIVE_INFINITY).atMost(Double.POSITIVE_INFINITY);

        assertThat(range.contains(Double.NEGATIVE_INFINITY)).isFalse();
        assertThat(range.contains(Double.POSITIVE_INFINITY)).isFalse();
        assertThat(range).hasToString("(-inf, inf)");
    }

    @Test
    void aSecondLimitNeverWidens() {
        assertThat(Range.above(0).atMost(1).below(5)).hasToString("(0, 1]");
        assertThat(Range.above(0).below(1).atMost(1)).hasToString("(0, 1)");
        assertThat(Range.above(0).atMost(1).below(1)).hasToString("(0, 1)");
        assertThat(Range.above(0).below(5).atMost(1)).hasToString("(0, 1]");
    }

    @Test
    void aRangeMustHoldANumber() {
        assertThat(Range.atLeast(1).atMost(1).contains(1)).isTrue();
        assertThatIllegalArgumentException().isThrownBy(() -> Range.above(1).atMost(1));
        assertThatIllegalArgumentException().isThrownBy(() -> Range.above(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> Range.any().below(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> Range.any().atMost(Double.NaN));
    }
}

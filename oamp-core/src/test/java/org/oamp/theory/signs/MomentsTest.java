package org.oamp.theory.signs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.plugin.Plugins;
import org.oamp.theory.signs.Moments.Contrast;

class MomentsTest {
    private final Plugins plugins = Plugins.installed();

    /** The last prior has the Gaussian's fourth moment, and a sixth of 9 against 15. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"rademacher|4|-2", "student-t:df=5|4|6", "discrete:values=-1/0/1,weights=1/4/1|6|-6"})
    void findsTheLowestEvenMomentThatIsNotGaussian(String prior, int order, double excess) {
        Contrast contrast = Moments.lowestEven(plugins.prior(prior)).orElseThrow();
        assertThat(contrast.order()).isEqualTo(order);
        assertThat(contrast.excess()).isCloseTo(excess, within(1e-3));
    }

    @Test
    void findsTheLowestOddMoment() {
        Contrast skew = Moments.lowestOdd(plugins.prior("three-point")).orElseThrow();
        assertThat(skew.order()).isEqualTo(3);
        assertThat(skew.excess()).isCloseTo(0.75, within(1e-12));
        assertThat(Moments.lowestOdd(plugins.prior("student-t:df=5"))).isEmpty();
    }

    @Test
    void onlyTheGaussianHasNoContrast() {
        assertThat(Moments.isGaussian(plugins.prior("gaussian"))).isTrue();
        assertThat(Moments.isGaussian(plugins.prior("sparse:density=0.9"))).isFalse();
    }
}

package org.oamp.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.oamp.common.InvalidInputException;
import org.oamp.plugin.Plugins;
import org.oamp.research.SideInformation;
import org.oamp.theory.distribution.SignalPrior;

class ScalarChannelTest {
    @Test
    void theClaimedErrorIsTheMeasuredOne() {
        SignalPrior prior = Plugins.installed().prior("discrete:values=0/1/3,weights=0.5/0.3/0.2");
        SplittableRandom random = new SplittableRandom(1);
        int draws = 50_000;
        for (Hint hint : List.of(Hint.none(), new Hint.Guess(0.6), new Hint.Known(0.3))) {
            ScalarChannel channel = new ScalarChannel(prior, hint);
            for (double w : new double[] {0, 0.5}) {
                double error = 0;
                for (int i = 0; i < draws; i++) {
                    double signal = prior.sample(random);
                    double iterate = Math.sqrt(w) * signal + Math.sqrt(1 - w) * random.nextGaussian();
                    double mean = channel.posterior(iterate, w, hint.draw(signal, random))
                            .mean();
                    error += (mean - signal) * (mean - signal) / draws;
                }
                assertThat(channel.mmse(w)).as("%s at %s", hint, w).isCloseTo(error, within(0.012));
            }
        }
    }

    @Test
    void hintsOutOfRangeAreRefused() {
        assertThatThrownBy(() -> SideInformation.guess(1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("[0, 1)");
        assertThatThrownBy(() -> SideInformation.known(Double.NaN)).isInstanceOf(InvalidInputException.class);
    }
}

package org.oamp.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.api.Arguments;
import org.oamp.api.Atom;
import org.oamp.api.Prior;
import org.oamp.api.PriorProvider;
import org.oamp.common.InvalidInputException;

class PluginsTest {
    private record Named(String name, Map<String, String> aliases) implements PriorProvider {
        @Override
        public Prior create(Arguments arguments) {
            return Prior.of(List.of(new Atom(3, 1)));
        }
    }

    @Test
    void aStrangersPriorNeedsOnlyANameAndAtoms() {
        assertThat(new Plugins(List.of(), List.of(new Named("constant", Map.of())))
                        .prior("constant")
                        .average(x -> x))
                .isOne();
    }

    @Test
    void duplicateNamesAreAnErrorThatNamesBothClasses() {
        List<PriorProvider> priors = new ArrayList<>();
        Plugins.installed().priors().installed().forEach(entry -> priors.add(entry.provider()));
        priors.add(new Named("mine", Map.of("gaussian", "")));
        assertThatThrownBy(() -> new Plugins(List.of(), priors))
                .hasMessageContainingAll("'gaussian' is provided twice", "GaussianProvider", "Named");
    }

    @Test
    void unknownNamesListTheKnownOnes() {
        assertThatThrownBy(() -> Plugins.installed().law("wigner", 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage(
                        "unknown noise law 'wigner'; the known ones are density, eigenvalues, mp, mu2, mu3, mu4, semicircle, two-interval");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            semicircle:low=5,high=4     | low must lie below high, got low=5.0 and high=4.0
            semicircle:low=-1           | low must lie in [0, inf), got -1
            two-interval:edges=1/3/2/4  | four increasing numbers
            mu2:low=1                   | stands for semicircle:low=2,high=4
            mp:delta=0.5                | it takes none
            density:file=absent.csv     | absent.csv
            """)
    void aBadSpecSaysWhatIsWrong(String spec, String message) {
        assertThatThrownBy(() -> Plugins.installed().law(spec, 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}

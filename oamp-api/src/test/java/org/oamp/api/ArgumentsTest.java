package org.oamp.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentsTest {
    private static final Parameter<Double> SHARE =
            Parameter.number("share", "", Range.above(0).atMost(1)).withDefault("0.5");
    private static final Parameter<List<Double>> EDGES = Parameter.numbers("edges", "", Range.atLeast(0));
    private static final Parameter<List<double[]>> FILE =
            Parameter.table("file", "").withDefault("none");

    private static Arguments parse(String settings) {
        return Arguments.parse(
                List.of(SHARE, EDGES, FILE),
                settings,
                path -> List.of(new double[path.toString().length()]));
    }

    @Test
    void readsListsAndFillsDefaults() {
        Arguments arguments = parse("edges=0/1e1/ 2.5");
        assertThat(arguments.get(EDGES)).containsExactly(0.0, 10.0, 2.5);
        assertThat(arguments.get(SHARE)).isEqualTo(0.5);
    }

    @Test
    void aPathMayHoldCommas() {
        Arguments arguments = parse("file=a,b.csv,edges=1");
        assertThat(arguments.get(FILE).get(0)).hasSize("a,b.csv".length());
    }

    @Test
    void aKeyThatUsersCouldNotSetIsRefused() {
        assertThatThrownBy(() -> Parameter.number("lower edge", "", Range.any()))
                .hasMessageContaining("cannot be called 'lower edge'");
        List<Parameter<?>> twins = List.of(EDGES, Parameter.number("edges", "", Range.any()));
        assertThatThrownBy(() -> Arguments.parse(twins, "edges=1", path -> List.of()))
                .hasMessageContaining("two parameters called edges");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            edges=1,share=1.7   | share must lie in (0, 1], got 1.7
            edges=1,share=0     | share must lie in (0, 1], got 0
            edges=1,share=NaN   | share must be a number in (0, 1], got 'NaN'
            edges=1/-2          | edges must lie in [0, inf), got -2
            edges=1e999         | edges must lie in [0, inf), got 1e999
            edges=1//2          | edges must be a number in [0, inf), got ''
            share=1             | edges must be given
            edges=1,shore=1     | unknown parameter 'shore'; it takes share, edges, file
            edges=1,edges=2     | edges is given twice
            edges               | edges needs a value
            """)
    void aRefusalNamesTheParameterItsValueAndItsRange(String settings, String message) {
        assertThatThrownBy(() -> parse(settings))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }
}

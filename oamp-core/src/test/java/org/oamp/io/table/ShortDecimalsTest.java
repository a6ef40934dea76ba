package org.oamp.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShortDecimalsTest {
    @Test
    void everyBitAgreesWithTheJdkOnBothSidesOfTheLongestField() {
        RandomGenerator random = new SplittableRandom(1);
        for (int i = 0; i < 50_000; i++) {
            StringBuilder field = new StringBuilder();
            random.ints(random.nextInt(1, 20), 0, 10).forEach(field::append);
            field.insert(random.nextInt(field.length()), random.nextInt(5) == 0 ? "" : ".");
            boolean isShort = field.length() <= 15;
            String text = (random.nextBoolean() ? "-" : "") + field;

            Double expected = isShort ? Double.parseDouble(text) : Numbers.WORD;
            assertThat(parse(text, '.')).as(text).isEqualTo(expected);
            assertThat(parse(text.replace('.', ','), ',')).as(text).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-", ".", "-.", "1.", "1..2", "1.2.3", "1,5", "--1", "1-", "1e3", "1 2", "1/2", "1:2"})
    void anyOtherFormIsLeftToTheGeneralParser(String text) {
        assertThat(parse(text, '.')).isEqualTo(Numbers.WORD);
    }

    /** Boxed, so that zeros compare by sign, and between other digits, as in a row. */
    private static Double parse(String field, char mark) {
        return ShortDecimals.parse(("9" + field + "9").toCharArray(), 1, field.length() + 1, mark);
    }
}

package org.oamp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NineDigitsTest {
    private static String text(double value) {
        byte[] line = new byte[32];
        return new String(line, 1, NineDigits.put(value, line, 1) - 1, StandardCharsets.US_ASCII);
    }

    @ParameterizedTest
    @CsvSource({
        "-0.0, 0.0",
        "1, 1.0",
        "-100, -100.0",
        "0.1, 0.1",
        "0.00001, 0.00001",
        "0.0000012, 1.2E-6",
        "0.9999999996, 1.0",
        "12345678.94, 12345678.9",
        "99999999.96, 1.0E8",
        "-3.14159265358, -3.14159265",
        "4.9E-324, 4.9E-324",
        "NaN, NaN"
    })
    void theTextIsShortAndAlwaysThatOfAReal(double value, String text) {
        assertThat(text(value)).isEqualTo(text);
    }

    @Test
    void everySizeIsRoundedAsBigDecimalRoundsIt() {
        RandomGenerator random = new SplittableRandom(1);
        for (int i = 0; i < 20_000; i++) {
            int reach = i % 2 == 0 ? 12 : 270;
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(-reach, reach));
            assertThat(new BigDecimal(text(value)))
                    .isEqualByComparingTo(new BigDecimal(value).round(new MathContext(9)));
        }
    }

    @Test
    void aShortenedNumberIsCloseAndReadsBackExactly() {
        new SplittableRandom(1)
                .doubles(20_000, -40, 25)
                .map(power -> Math.signum(Math.sin(99 * power)) * Math.exp(power))
                .forEach(value -> {
                    double shortened = Decimals.shortened(value);
                    assertThat(shortened / value).isCloseTo(1, within(5e-9));
                    String[] fields =
                            Decimals.fields(new double[] {shortened, value}).split(",");
                    assertThat(fields).hasSize(3).startsWith("");
                    assertThat(Double.parseDouble(fields[1])).isEqualTo(shortened);
                    assertThat(Double.parseDouble(fields[2])).isEqualTo(value);
                });
    }
}

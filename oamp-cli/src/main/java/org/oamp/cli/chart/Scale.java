package org.oamp.cli.chart;

import java.math.BigDecimal;
import java.util.stream.IntStream;

/** An axis with a tick at each multiple of {@code step}. */
public record Scale(String label, double low, double high, double step) {
    /** With three to seven ticks, at a round step. */
    public static Scale covering(String label, double low, double high) {
        double least = (high - low) / 7;
        int exponent = (int) Math.floor(Math.log10(least));
        double step = IntStream.of(1, 2, 5, 10)
                .mapToDouble(digit ->
                        BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent).doubleValue())
                .filter(round -> round >= least)
                .findFirst()
                .orElseThrow();
        return new Scale(label, low, high, step);
    }

    /** For things that are numbered from 1, with ticks only at whole numbers. */
    public static Scale counting(String label, int count) {
        Scale scale = covering(label, 0.4, count + 0.6);
        return new Scale(label, scale.low, scale.high, Math.max(1, scale.step));
    }
}

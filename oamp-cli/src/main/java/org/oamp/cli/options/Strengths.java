package org.oamp.cli.options;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.oamp.api.Range;

/** The strengths that {@code simulate --theta} stands for: one, a list T/T/..., or a range FROM:TO:STEP. */
public final class Strengths {
    /** Far beyond this, an outlier's mass rounds to one. */
    private static final double LARGEST = 1e4;

    private static final Range ALLOWED = Range.atLeast(0).atMost(LARGEST);
    private static final int LONGEST_SWEEP = 1_000;

    private Strengths() {}

    public static double[] parse(String theta) {
        String[] parts = theta.split(":", -1);
        if (parts.length != 3) {
            return Flags.numbers("--theta", theta, ALLOWED);
        }
        double from = Flags.number("the start of --theta", parts[0], ALLOWED);
        double to =
                Flags.number("the end of --theta", parts[1], Range.atLeast(from).atMost(LARGEST));
        double step = Flags.number("the step of --theta", parts[2], Range.above(0));
        double count = Math.floor((to - from) / step + 1e-9) + 1;
        Flags.within(
                "the number of strengths in --theta", count, Range.atLeast(1).atMost(LONGEST_SWEEP));
        // In decimal, so that 0.1:0.3:0.1 ends at 0.3.
        return IntStream.range(0, (int) count)
                .mapToObj(i -> BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(i)))
                .mapToDouble(offset -> offset.add(BigDecimal.valueOf(from)).doubleValue())
                .toArray();
    }
}

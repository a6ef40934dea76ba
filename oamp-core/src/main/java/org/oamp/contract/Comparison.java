package org.oamp.contract;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A number that came from a plugin, beside what its density says that it should be. */
record Comparison(String quantity, double actual, double expected, double tolerance) {
    /** The tolerance is relative to the expected value, or to the unit where that is larger. */
    static Comparison relative(String quantity, double actual, double expected, double tolerance, double unit) {
        return new Comparison(quantity, actual, expected, tolerance * Math.max(unit, Math.abs(expected)));
    }

    /** Judges by the worst comparison, if there is any. A plugin that throws fails the check. */
    static Optional<Finding> judge(String check, Supplier<Stream<Comparison>> comparisons) {
        try {
            return comparisons
                    .get()
                    .max(Comparator.comparingDouble(Comparison::excess))
                    .map(worst -> new Finding(check, worst.excess() <= 1, worst.toString()));
        } catch (RuntimeException e) {
            return Optional.of(thrown(check, e));
        }
    }

    static Finding thrown(String check, RuntimeException failure) {
        return new Finding(
                check,
                false,
                failure instanceof IllegalArgumentException
                        ? String.valueOf(failure.getMessage())
                        : failure.toString());
    }

    static List<Finding> applicable(List<Optional<Finding>> findings) {
        return findings.stream().flatMap(Optional::stream).toList();
    }

    static String brief(double value) {
        return String.format(Locale.ROOT, "%.4g", value);
    }

    /** NaN sorts above every number, and fails. */
    private double excess() {
        return Math.abs(actual - expected) / tolerance;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%s is %.7g, against %.7g +- %.1g", quantity, actual, expected, tolerance);
    }
}

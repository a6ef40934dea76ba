package org.oamp.io.sheet;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import org.oamp.io.spi.TextColumn;
import org.oamp.io.table.Numbers;
import org.oamp.io.table.Numbers.Style;
import org.oamp.io.table.layout.Sentinels;

/** The numbers in a column of a sheet. Each column has its own decimal mark, since sheets are put together by hand. */
final class Amounts {
    /** PLINK's code for a gap. Codes nearer to zero turn up among honest values. */
    private static final double PLINK_GAP = -9;

    private static final double LEAST_POSITIVE_GAP = 99;

    /** Fewer values, as among a few new rows, say little about their range, and only so plain a code is told from them. */
    private static final int FEWEST_VALUES = 6;

    private static final double SURE_GAP = -999;

    private Amounts() {}

    /** A field that is no number is infinite, and one that reads two ways is NaN. */
    static double[] of(TextColumn column) {
        Map<String, double[]> readings = new HashMap<>();
        column.forEach(text -> readings.computeIfAbsent(text, unseen ->
                new double[] {Numbers.in(Style.POINT, text), Numbers.in(Style.COMMA, text)}));
        long lead = column.stream()
                .map(readings::get)
                .mapToLong(both -> Boolean.compare(Double.isFinite(both[0]), Double.isFinite(both[1])))
                .sum();
        Map<Boolean, List<String>> byDoubt = readings.entrySet().stream()
                .filter(both -> Double.isFinite(both.getValue()[0] * both.getValue()[1]) && both.getValue()[0] != 0)
                .collect(Collectors.partitioningBy(
                        both -> both.getValue()[0] != both.getValue()[1],
                        Collectors.mapping(Map.Entry::getKey, Collectors.toList())));
        Optional<Style> style = lead != 0
                ? Optional.of(lead > 0 ? Style.POINT : Style.COMMA)
                : styleOfDoubtful(
                        byDoubt.getOrDefault(true, List.of()),
                        !byDoubt.getOrDefault(false, List.of()).isEmpty(),
                        column.commaLocale());
        return column.stream()
                .map(readings::get)
                .mapToDouble(both -> style.isPresent()
                        ? both[style.get() == Style.POINT ? 0 : 1]
                        : both[0] == both[1] ? both[0] : Double.NaN)
                .toArray();
    }

    /** For a column in which every marked number is like 1,234. */
    private static Optional<Style> styleOfDoubtful(List<String> marked, boolean hasWhole, boolean commaLocale) {
        boolean commas = marked.stream().anyMatch(text -> text.contains(","));
        if (marked.isEmpty() || (!commas && !commaLocale)) {
            return Optional.of(Style.POINT);
        }
        // Whatever writes 400 without decimals does not write one and a half as 1,500.
        if (hasWhole && marked.stream().anyMatch(text -> text.endsWith("0"))) {
            return Optional.of(commas ? Style.POINT : Style.COMMA);
        }
        if (commas && commaLocale) {
            return Optional.of(Style.COMMA);
        }
        // With no whole number beside them, the two readings differ only in their unit.
        return hasWhole ? Optional.empty() : Optional.of(Style.POINT);
    }

    /** Tells the usual codes for a gap, such as -999, where they lie far from all the other values. */
    static DoublePredicate sentinelsAmong(double[] numbers, boolean areCodes) {
        DoublePredicate isSuspect =
                value -> Sentinels.isUsual(value) && (value <= PLINK_GAP || value >= LEAST_POSITIVE_GAP);
        DoubleSummaryStatistics others = Arrays.stream(numbers)
                .filter(Double::isFinite)
                .filter(isSuspect.negate())
                .summaryStatistics();
        double range = others.getMax() - others.getMin();
        boolean telling = others.getCount() >= FEWEST_VALUES;
        return isSuspect.and(value -> {
            boolean isFar = range > 0 && Math.max(others.getMin() - value, value - others.getMax()) > range;
            return telling
                    ? (value < 0 && others.getMin() >= 0) || (isFar && !areCodes)
                    : value <= SURE_GAP && others.getMin() >= 0;
        });
    }
}

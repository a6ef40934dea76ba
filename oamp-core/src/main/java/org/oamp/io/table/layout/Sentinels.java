package org.oamp.io.table.layout;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Spots numbers such as -999 that stand for gaps. They could be data, so they are only reported. */
public final class Sentinels {
    /** Runs of nines, the limits of integers and floats, and the fill values of netCDF, well logs and CMap. */
    private static final double[] USUAL = Arrays.stream(
                    """
            ±9 ±99 ±999 ±9999 ±99999 ±999999 ±9999999 ±99999999 ±999999999 -9.9 -9.99 -9.999 -9.9999
            ±99.9 ±99.99 ±99.999 ±999.9 ±999.99 ±999.999 ±9999.9 ±9999.99 ±99999.9 ±99999.99
            -1 -88 -200 -666 -777 ±888 -998 -999.25 ±7777 ±8888 -9998 ±32767 -32768 65535 ±2147483647 -2147483648
            ±1e20 ±1e30 ±1e34 ±1e35 ±1e36 ±1e37 ±1e38 ±9.96921e36 ±9.969209968386869e36
            ±3.4e38 ±3.40282e38 ±3.4028235e38 ±3.4028234663852886e38""".replaceAll("±(\\S+)", "$1 -$1").split("\\s"))
            .mapToDouble(Double::parseDouble)
            .sorted()
            .toArray();

    /** Fewer values than this say little about their range. */
    private static final int FEWEST_VALUES = 10;

    /** Smaller numbers than this turn up in data all the time. */
    private static final double STRIKING = 88;

    private final double[] lowest;
    private final double[] highest;

    /** For each suspect and column, how often it fell outside the range of the other values. */
    private final Map<Double, int[]> suspects = new TreeMap<>();

    private Sentinels(int columns) {
        lowest = new double[columns];
        highest = new double[columns];
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    }

    public static boolean isUsual(double value) {
        return Arrays.binarySearch(USUAL, value) >= 0;
    }

    static List<String> warnings(double[][] rows) {
        Sentinels seen = new Sentinels(rows[0].length);
        for (double[] row : rows) {
            seen.add(row);
        }
        List<String> found = seen.found(rows.length);
        if (found.isEmpty()) {
            return List.of();
        }
        String flags = found.stream().map(value -> "--missing " + value).collect(Collectors.joining(" "));
        return List.of("Some cells hold " + String.join(" or ", found)
                + ", far from the other values, and were read as numbers. If they are gaps, give " + flags + ".");
    }

    private void add(double[] row) {
        for (int j = 0; j < row.length; j++) {
            double value = row[j];
            if (value < lowest[j] || value > highest[j]) {
                if (isUsual(value)) {
                    suspects.computeIfAbsent(value, unseen -> new int[row.length])[j]++;
                } else {
                    lowest[j] = Math.min(lowest[j], value);
                    highest[j] = Math.max(highest[j], value);
                }
            }
        }
    }

    private List<String> found(int rows) {
        double low = Arrays.stream(lowest).min().orElseThrow();
        double high = Arrays.stream(highest).max().orElseThrow();
        List<String> found = new ArrayList<>();
        suspects.forEach((value, counts) -> {
            long count = Arrays.stream(counts).asLongStream().sum();
            boolean overall = ((long) rows * counts.length - count >= FEWEST_VALUES || value <= -STRIKING)
                    && standsApart(value, count, low, high);
            // One column of many may hold a stray value by chance, so it takes more to stand apart there.
            boolean inOneColumn = (Math.abs(value) >= STRIKING || value == -9)
                    && IntStream.range(0, counts.length)
                            .anyMatch(j -> counts[j] > (value > 0 ? 1 : 0)
                                    && rows - counts[j] >= FEWEST_VALUES
                                    && gap(value, lowest[j], highest[j])
                                            > (counts[j] > 2 ? 1 : 3) * (highest[j] - lowest[j])
                                    && standsApart(value, counts[j], lowest[j], highest[j]));
            if (overall || inOneColumn) {
                found.add(
                        Math.abs(value) < 1e10
                                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                                : value.toString());
            }
        });
        return found;
    }

    private static boolean standsApart(double value, long count, double low, double high) {
        double gap = gap(value, low, high);
        double range = high - low;
        if (!(gap > 0 && range > 0)) {
            return false;
        }
        if (value <= -STRIKING) {
            return low >= 0 || count > 2 || gap > range / 4;
        }
        // Among genotypes -1 is a gap, but among -1, 0 and 1 it is not.
        boolean onlyNegative = value < 0 && low >= 0 && high >= 2;
        return count > 1 ? onlyNegative || (value != -1 && gap >= range) : value >= 999 && gap > 3 * range;
    }

    private static double gap(double value, double low, double high) {
        return Math.max(low - value, value - high);
    }
}

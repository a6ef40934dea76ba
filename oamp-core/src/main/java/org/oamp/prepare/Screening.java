package org.oamp.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.oamp.data.Entries;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Quantiles;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;

/**
 * Finds the few entries, columns and rows that are so much larger than all others that they would take a component, and bend
 * the rest. Each test asks for a wide gap to the next largest, which a heavy tail alone seldom leaves.
 *
 * @param entries those that are treated as missing
 * @param columns those that are in other units, each with what it is divided by
 * @param rows those that are left out
 */
public record Screening(List<GrossEntry> entries, Map<Integer, Double> columns, List<Integer> rows) {
    /** Ten times the largest of a few hundred Gaussian entries is 30 deviations, which is about where one makes a component. */
    private static final double GAP = 10;

    /** Honest measurements of different things are often ten or twenty times apart, and PCA is then asked to follow them. */
    private static final double COLUMN_GAP = 50;

    /** With fewer, nothing says what is usual. */
    private static final int FEWEST_LINES = 5;

    /** One entry of the user's matrix. */
    public record GrossEntry(int row, int column, double value) {}

    /** Only a column whose range is unusual can hold a gross entry, so most matrices need no pass. */
    static List<GrossEntry> grossEntries(Entries entries, LineRanges ranges) {
        double[] columnRanges = ranges.columnRanges();
        // Most columns of a matrix of zeros are nearly empty, and say nothing of how large an entry may be.
        double share = ranges.mostColumnsStartAtZero() ? 0.99 : 0.5;
        double usual = Quantiles.lower(share, Arrays.stream(columnRanges).filter(range -> range > 0)) / 2;
        int[] suspects = Vectors.where(columnRanges.length, column -> columnRanges[column] > GAP * usual);
        List<GrossEntry> found = new ArrayList<>();
        if (entries.rows() >= FEWEST_LINES) {
            entries.forColumns(suspects, (some, values) -> found.addAll(among(some, values, usual)));
        }
        // More than this are what such data are like, as with raw counts.
        return found.size() <= Math.max(FEWEST_LINES, 1e-3 * entries.rows() * entries.columns()) ? found : List.of();
    }

    private static List<GrossEntry> among(int[] suspects, Block values, double usual) {
        List<GrossEntry> found = new ArrayList<>();
        for (int s = 0; s < suspects.length; s++) {
            double[] column = values.vector(s);
            double middle = Quantiles.median(Arrays.stream(column).filter(Double::isFinite));
            double[] distances = Vectors.map(column, value -> Double.isNaN(value) ? 0 : Math.abs(value - middle));
            for (int row : beyondGap(distances, GAP, usual, column.length / 20)) {
                found.add(new GrossEntry(row, suspects[s], column[row]));
            }
        }
        return found;
    }

    /** Each such column, with what brings it to the usual range. */
    static Map<Integer, Double> grossColumns(double[] ranges) {
        Map<Integer, Double> divisors = new TreeMap<>();
        if (Arrays.stream(ranges).filter(range -> range > 0).count() >= FEWEST_LINES) {
            double usual = Quantiles.typical(ranges);
            beyondGap(ranges, COLUMN_GAP, usual, ranges.length / 100)
                    .forEach(column -> divisors.put(column, ranges[column] / usual));
        }
        return divisors;
    }

    static List<Integer> grossRows(Margin rows) {
        double[] sizes = Vectors.map(rows.energies(), Math::sqrt);
        double usual = Quantiles.typical(sizes);
        return sizes.length < FEWEST_LINES ? List.of() : beyondGap(sizes, GAP, usual, sizes.length / 100);
    }

    /** The places of the largest few sizes that exceed all the rest, and the usual size, by a factor. One always may. */
    private static List<Integer> beyondGap(double[] sizes, double factor, double usual, int most) {
        double from = Vectors.largest(sizes) > factor * usual ? usual : Double.POSITIVE_INFINITY;
        double[] large =
                Arrays.stream(sizes).filter(size -> size > from).sorted().toArray();
        for (int count = Math.min(large.length, Math.max(1, most)); count > 0; count--) {
            double least = large[large.length - count];
            if (least > factor * (count == large.length ? usual : large[large.length - count - 1])) {
                return Subset.where(sizes.length, i -> sizes[i] >= least).each(i -> i);
            }
        }
        return List.of();
    }
}

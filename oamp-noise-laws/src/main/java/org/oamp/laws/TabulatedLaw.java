package org.oamp.laws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.oamp.api.Interval;
import org.oamp.api.NoiseLaw;

/** The density that joins the rows of a table by straight lines. */
final class TabulatedLaw implements NoiseLaw {
    private final double[] knots;
    private final double[] heights;

    /** The rows may come in any order and at any spacing. */
    TabulatedLaw(double[] eigenvalues, double[] densities) {
        List<Integer> order = IntStream.range(0, eigenvalues.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> eigenvalues[i]))
                .toList();
        knots = order.stream().mapToDouble(i -> eigenvalues[i]).toArray();
        heights = order.stream().mapToDouble(i -> densities[i]).toArray();
        for (int i = 0; i < knots.length; i++) {
            if (knots[i] < 0 || heights[i] < 0) {
                throw new IllegalArgumentException(
                        "eigenvalues and densities must lie in [0, inf), got the row " + knots[i] + ", " + heights[i]);
            }
            if (i > 0 && knots[i] == knots[i - 1]) {
                throw new IllegalArgumentException("the eigenvalue " + knots[i] + " has two rows");
            }
        }
        if (knots.length < 2 || Arrays.stream(heights).allMatch(height -> height == 0)) {
            throw new IllegalArgumentException("the table needs at least two rows, and a positive density in one");
        }
    }

    @Override
    public List<Interval> support() {
        List<Interval> support = new ArrayList<>();
        int start = 0;
        for (int end = 0; end < knots.length; end++) {
            if (end == knots.length - 1 || (heights[end] == 0 && heights[end + 1] == 0)) {
                if (end > start) {
                    support.add(new Interval(knots[start], knots[end]));
                }
                start = end + 1;
            }
        }
        return support;
    }

    @Override
    public double density(double eigenvalue) {
        int found = Arrays.binarySearch(knots, eigenvalue);
        if (found >= 0) {
            return heights[found];
        }
        int right = -found - 1;
        double share = (eigenvalue - knots[right - 1]) / (knots[right] - knots[right - 1]);
        return (1 - share) * heights[right - 1] + share * heights[right];
    }

    @Override
    public List<Double> breakpoints() {
        return Arrays.stream(knots).boxed().toList();
    }
}

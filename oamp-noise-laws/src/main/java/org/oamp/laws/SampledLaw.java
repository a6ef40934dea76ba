package org.oamp.laws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.oamp.api.Interval;
import org.oamp.api.NoiseLaw;

/**
 * A sample of eigenvalues, cut into bands at its gaps and smoothed within each. Zeros and strays are left out, because a
 * continuous law has no place for them. The work is done on singular values, whose density stays bounded near zero.
 */
final class SampledLaw implements NoiseLaw {
    private static final int SMALLEST_BAND = 10;

    /** Among independent draws, one spacing in 2^30 is this many times the median. */
    private static final double GAP_OVER_MEDIAN_SPACING = 30;

    private final List<SmoothedBand> bands = new ArrayList<>();

    SampledLaw(double[] eigenvalues) {
        double rounding = 1e-12 * Arrays.stream(eigenvalues).max().orElse(0);
        double least = Arrays.stream(eigenvalues).min().orElse(0);
        if (least < -Math.abs(rounding)) {
            throw new IllegalArgumentException("eigenvalues must lie in [0, inf), got " + least);
        }
        double[] sample = Arrays.stream(eigenvalues)
                .filter(x -> x > rounding)
                .map(Math::sqrt)
                .sorted()
                .toArray();
        double[] distinct = Arrays.stream(sample).distinct().toArray();
        int start = 0;
        for (int end = 0; end < distinct.length; end++) {
            if (end == distinct.length - 1 || isGapAfter(distinct, end)) {
                if (end - start + 1 >= SMALLEST_BAND) {
                    addBand(sample, Arrays.copyOfRange(distinct, start, end + 1));
                }
                start = end + 1;
            }
        }
        if (bands.isEmpty()) {
            throw new IllegalArgumentException("a band needs at least " + SMALLEST_BAND
                    + " different positive eigenvalues, got " + distinct.length + " in all");
        }
    }

    @Override
    public List<Interval> support() {
        return bands.stream()
                .map(SmoothedBand::extent)
                .map(band -> new Interval(band.low() * band.low(), band.high() * band.high()))
                .toList();
    }

    @Override
    public double density(double eigenvalue) {
        double singularValue = Math.sqrt(eigenvalue);
        return bands.stream().mapToDouble(band -> band.density(singularValue)).sum() / (2 * singularValue);
    }

    private void addBand(double[] sample, double[] distinct) {
        int last = distinct.length - 1;
        // At a square-root edge, the outermost value lies about one spacing short of the edge.
        double low = Math.max(0, distinct[0] - medianSpacing(distinct, 0, 3));
        double high = distinct[last] + medianSpacing(distinct, last - 3, last);
        double[] members = Arrays.stream(sample)
                .filter(x -> distinct[0] <= x && x <= distinct[last])
                .toArray();
        if (!bands.isEmpty()) {
            low = Math.max(low, Math.nextUp(bands.get(bands.size() - 1).extent().high()));
        }
        bands.add(new SmoothedBand(new Interval(low, high), members));
    }

    private static boolean isGapAfter(double[] sorted, int i) {
        int from = Math.max(0, i - SMALLEST_BAND);
        int to = Math.min(sorted.length - 1, i + 1 + SMALLEST_BAND);
        // The sparser side sets the scale, so that a thinning tail is not cut off.
        double usual = Math.max(medianSpacing(sorted, from, i), medianSpacing(sorted, i + 1, to));
        return sorted[i + 1] - sorted[i] > GAP_OVER_MEDIAN_SPACING * usual;
    }

    private static double medianSpacing(double[] sorted, int from, int to) {
        double[] spacings = IntStream.range(from, to)
                .mapToDouble(i -> sorted[i + 1] - sorted[i])
                .sorted()
                .toArray();
        return spacings.length == 0 ? 0 : spacings[spacings.length / 2];
    }
}

package org.oamp.paper.experiment;

import java.util.List;

/**
 * A mean over trials.
 *
 * @param standardError NaN if there was one trial
 */
public record Average(double mean, double standardError) {
    static Average of(List<Double> values) {
        int count = values.size();
        double mean = values.stream().mapToDouble(x -> x).sum() / count;
        double squares =
                values.stream().mapToDouble(x -> (x - mean) * (x - mean)).sum();
        return new Average(mean, Math.sqrt(squares / (count - 1) / count));
    }
}

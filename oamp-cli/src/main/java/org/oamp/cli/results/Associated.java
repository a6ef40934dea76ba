package org.oamp.cli.results;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What each component follows: the share of its scores' variance that a property of the rows explains. */
public final class Associated {
    /** The key of the first kind of labels. Those of the others add their names. */
    public static final String LABELS = "labels";

    private Associated() {}

    /** The fit's own properties, and the user's labels. */
    public static Map<String, List<Double>> byProperty(Job job) {
        Map<String, List<Double>> shares = new LinkedHashMap<>(job.fit().associations());
        double[][] u = job.labels().isEmpty() ? new double[0][] : job.fit().u();
        String first = job.labels().keySet().stream().findFirst().orElse("");
        job.labels().forEach((name, labels) -> {
            Map<String, List<Integer>> groups = IntStream.range(0, labels.size())
                    .filter(row -> !labels.get(row).isBlank())
                    .boxed()
                    .collect(Collectors.groupingBy(labels::get));
            if (groups.size() > 1) {
                shares.put(
                        name.equals(first) ? LABELS : LABELS + ": " + name,
                        IntStream.range(0, job.fit().rank())
                                .mapToObj(c -> between(groups.values(), row -> u[row][c]))
                                .toList());
            }
        });
        return shares;
    }

    /** Adjusted for the number of groups, so that it is zero on average for labels that mean nothing. */
    private static double between(Collection<List<Integer>> groups, ToDoubleFunction<Integer> score) {
        List<Integer> all = groups.stream().flatMap(List::stream).toList();
        double within =
                groups.stream().mapToDouble(group -> scatter(group, score)).sum() / (all.size() - groups.size());
        double share = 1 - within / (scatter(all, score) / (all.size() - 1));
        return share > 0 ? share : 0;
    }

    private static double scatter(List<Integer> rows, ToDoubleFunction<Integer> score) {
        double mean = rows.stream().mapToDouble(score).average().orElse(0);
        return rows.stream()
                .mapToDouble(score)
                .map(own -> (own - mean) * (own - mean))
                .sum();
    }
}

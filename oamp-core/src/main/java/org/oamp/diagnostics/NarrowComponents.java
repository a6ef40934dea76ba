package org.oamp.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.data.Dataset;
import org.oamp.numerics.linalg.Block;
import org.oamp.outcome.Outcome;
import org.oamp.prepare.NameMatch;
import org.oamp.theory.Sides;

/** Finds the components that rest on a handful of rows or columns, such as duplicates or a faulty column. */
final class NarrowComponents {
    /** Of a component's sum of squares. */
    private static final double MOST = 0.6;

    private static final int HANDFUL = 5;

    /** A handful is at most this share of its side. */
    private static final double LARGEST_SHARE = 0.02;

    private static final int MOST_NAMED = 3;

    private NarrowComponents() {}

    /** At most one warning for the rows, and one for the columns. */
    static List<String> about(Outcome outcome) {
        Sides<Block> means = Sides.of(outcome::means);
        Dataset dataset = outcome.input().dataset();
        Stream<Optional<String>> warnings = Stream.of(
                sentence(
                        outcome,
                        c -> handful(means.u().vector(c), dataset.rowNames(), "row"),
                        "They may be duplicates, relatives, a rare group or faulty."),
                sentence(
                        outcome,
                        c -> handful(means.v().vector(c), dataset.columnNames(), "column"),
                        "They say little about the other columns."));
        return warnings.flatMap(Optional::stream).toList();
    }

    private static Optional<String> sentence(Outcome outcome, IntFunction<Optional<String>> support, String advice) {
        List<String> found = IntStream.range(0, outcome.solution().rank())
                .filter(c -> outcome.solution().signals().get(c).solved())
                .boxed()
                .flatMap(c -> support.apply(c).map(names -> (c + 1) + " on " + names).stream())
                .toList();
        int named = Math.min(MOST_NAMED, found.size());
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of("Some components rest on little: " + String.join("; ", found.subList(0, named))
                        + (found.size() > named ? "; and " + (found.size() - named) + " more" : "") + ". " + advice);
    }

    private static Optional<String> handful(double[] vector, List<String> names, String kind) {
        double wanted = MOST * Block.dot(vector, vector);
        List<Integer> largest = new ArrayList<>();
        for (double held = 0; held <= wanted; held += Math.pow(vector[largest.get(largest.size() - 1)], 2)) {
            if (largest.size() + 1 > Math.min(HANDFUL, LARGEST_SHARE * vector.length)) {
                return Optional.empty();
            }
            largest.add(nextLargest(vector, largest));
        }
        return Optional.of(kind
                + (largest.size() > 1 ? "s " : " ")
                + NameMatch.listed(largest.stream().map(names::get).toList()));
    }

    private static int nextLargest(double[] vector, List<Integer> taken) {
        int best = -1;
        for (int i = 0; i < vector.length; i++) {
            if ((best < 0 || Math.abs(vector[i]) > Math.abs(vector[best])) && !taken.contains(i)) {
                best = i;
            }
        }
        return best;
    }
}

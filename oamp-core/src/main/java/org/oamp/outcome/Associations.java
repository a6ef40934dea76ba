package org.oamp.outcome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.oamp.common.Axis;
import org.oamp.data.Entries;
import org.oamp.io.Decimals;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.Preprocessed;

/** What the components follow besides the matrix's pattern: how large a row is, and how much of it is missing. */
public final class Associations {
    private static final String TOTAL = "row total";
    private static final String GAPS = "share of gaps";

    /** A component that has more of its variance from one such property is mostly that. */
    private static final double MOSTLY = 0.5;

    private Associations() {}

    /** For each property that varies, its squared correlation with each component's scores. */
    public static Map<String, List<Double>> of(Preprocessed input, Block scores) {
        Entries entries = input.dataset().entries();
        Map<String, double[]> properties = new LinkedHashMap<>();
        // A total of genotypes depends on which alleles happen to be counted.
        if (!input.dataset().genotypes()) {
            double[] totals = input.rowTotals();
            // Depths spread by factors.
            boolean areDepths = input.ranges().mostColumnsStartAtZero();
            properties.put(TOTAL, areDepths ? Vectors.map(totals, total -> Math.log1p(Math.max(0, total))) : totals);
        }
        int[] observed = entries.observed(Axis.ROWS);
        properties.put(GAPS, Vectors.of(observed.length, row -> observed[row]));
        double[] scatters =
                Vectors.of(scores.width(), c -> scores.length() * (scores.meanSquare(c) - Math.pow(scores.mean(c), 2)));
        Map<String, List<Double>> squares = new LinkedHashMap<>();
        properties.forEach((name, values) -> {
            Block kept = input.kept().u().gather(Block.of(values));
            DoubleSummaryStatistics range = Arrays.stream(kept.vector(0)).summaryStatistics();
            if (range.getMax() - range.getMin() > 1e-6 * Math.max(1, Math.abs(range.getMax()))) {
                Block unit = kept.shifted(only -> -range.getAverage()).normalized();
                double[] shares = Vectors.quotients(unit.inner(scores).squares().copyOfRow(0), scatters);
                squares.put(name, Vectors.each(shares.length, c -> Math.max(0, Math.min(1, shares[c]))));
            }
        });
        return Collections.unmodifiableMap(squares);
    }

    /** Among measurements, a component of overall size is usual. Among counts it is the depth, which is seldom wanted. */
    public static List<String> warnings(Outcome outcome) {
        boolean counts =
                outcome.input().targetTotal() > 0 || outcome.input().ranges().mostColumnsStartAtZero();
        String cure = outcome.input().targetTotal() > 0
                ? ""
                : ". If these are raw counts, the setting 'normalize' can take depth out";
        String ifLow = outcome.input().hasLowGaps() ? "" : ". If low ones are, say so with the setting 'gaps'";
        List<String> warnings = new ArrayList<>();
        outcome.associations().forEach((name, squares) -> {
            String meaning = name.equals(GAPS)
                    ? "which values are missing" + ifLow
                    : "how deeply each row was counted, and no difference in kind" + cure;
            for (int c = 0; c < squares.size() && (counts || name.equals(GAPS)); c++) {
                if (squares.get(c) > MOSTLY
                        && outcome.solution().signals().get(c).solved()) {
                    String size = Decimals.format("%.2f", Math.sqrt(squares.get(c)));
                    warnings.add("Component " + (c + 1) + " follows the " + name + " (r = " + size
                            + "), so it may show " + meaning + ".");
                }
            }
        });
        return warnings;
    }
}

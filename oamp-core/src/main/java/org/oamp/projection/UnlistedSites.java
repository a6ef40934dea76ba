package org.oamp.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.oamp.common.Absent;
import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Dataset;
import org.oamp.io.spi.Names;
import org.oamp.numerics.linalg.Vectors;

/**
 * Notices genotypes that list only the sites with an ALT allele, as callers write them by default. Taking the other sites as
 * missing keeps only what points away from the reference, which can put a person in the wrong population.
 */
final class UnlistedSites {
    /** Where so many are expected, fewer than a quarter of them turn up about once in 60,000 times. */
    private static final double TELLING_COUNT = 20;
    /** No difference between populations comes near this shortfall. */
    private static final double SHORTFALL = 0.25;
    /** Leaving out a smaller share of the sites does little harm. */
    private static final double HARMFUL_SHARE = 0.1;

    private static final String REMEDY =
            " the setting 'absent' as reference if the others are 0/0, or as missing if they are unknown";

    private final ColumnMatch match;
    private final Dataset rows;
    private final long varying;
    /** The shared columns whose mean in the fit is known, and there the frequency of the new file's ALT. */
    private final int[] columns;

    private final double[] frequencies;

    private UnlistedSites(StoredFit fit, ColumnMatch match, Dataset rows) {
        this.match = match;
        this.rows = rows;
        double[] means = Vectors.of(fit.columns(), StoredFit.Column::offset);
        IntPredicate varies = j -> means[j] > 0 && means[j] < 2;
        varying = Vectors.where(means.length, varies).length;
        columns = Vectors.where(means.length, varies.and(match::has));
        frequencies = Vectors.of(columns.length, k -> match.asOffered(columns[k], means[columns[k]]) / 2);
    }

    /** Refuses rows that have next to no 0/0, and returns warnings for what is less sure. */
    static List<String> check(StoredFit fit, ColumnMatch match, Dataset rows) {
        if (fit.variants().isEmpty()
                || rows.variants().isEmpty()
                || rows.absent().equals(Optional.of(Absent.MISSING))) {
            return List.of();
        }
        UnlistedSites sites = new UnlistedSites(fit, match, rows);
        return rows.absent().isPresent() ? sites.checkAlternatives() : sites.checkReferences();
    }

    private List<String> checkReferences() {
        int mostGaps = rows.entries().columns()
                - Arrays.stream(rows.entries().observed(Axis.ROWS)).min().orElseThrow();
        if (!lacksMany(columns.length - mostGaps)) {
            return List.of();
        }
        List<String> suspects = new ArrayList<>();
        BitSet carried = new BitSet();
        double[] chanceOfNoCarrier = Vectors.ones(columns.length);
        rows.entries().forEachRow((values, row) -> {
            double[] aligned = match.aligned(values);
            double expected = 0;
            int called = 0, references = 0;
            for (int k = 0; k < columns.length; k++) {
                double copies = match.asOffered(columns[k], aligned[columns[k]]);
                if (!Double.isNaN(copies)) {
                    double chance = (1 - frequencies[k]) * (1 - frequencies[k]);
                    expected += chance;
                    chanceOfNoCarrier[k] *= chance;
                    called++;
                    if (copies < 0.5) {
                        references++;
                    } else {
                        carried.set(k);
                    }
                }
            }
            if (lacksMany(called) && fallsShort(references, expected)) {
                suspects.add(rows.rowNames().get(row));
            }
        });
        if (!suspects.isEmpty()) {
            throw new InvalidInputException(
                    "these rows have next to no 0/0 calls, as if only their sites with an ALT allele"
                            + " were listed, which would misplace them: " + Names.firstFew(suspects) + "; give"
                            + REMEDY);
        }
        double expected = Vectors.total(chanceOfNoCarrier);
        boolean lacksThem = expected >= HARMFUL_SHARE * columns.length
                && fallsShort(columns.length - carried.cardinality(), expected);
        String warning =
                "The file seems to list only the sites at which somebody has an ALT allele, which biases the scores.";
        return lacksMany(columns.length) && lacksThem ? List.of(warning + " Give" + REMEDY + ".") : List.of();
    }

    /** An exome, say, lacks most sites because they were never looked at. */
    private List<String> checkAlternatives() {
        List<String> suspects = new ArrayList<>();
        double expected = 2 * Vectors.total(frequencies);
        rows.entries().forEachRow((values, row) -> {
            double[] aligned = match.aligned(values);
            double copies = Vectors.total(columns.length, k -> match.asOffered(columns[k], aligned[columns[k]]));
            if (fallsShort(copies, expected)) {
                suspects.add(rows.rowNames().get(row));
            }
        });
        return suspects.isEmpty()
                ? List.of()
                : List.of("With absent sites as 0/0, these rows have far fewer ALT alleles than the fitted ones: "
                        + Names.firstFew(suspects) + ". Their scores are wrong if those sites were not sequenced.");
    }

    private boolean lacksMany(int present) {
        return present <= (1 - HARMFUL_SHARE) * varying;
    }

    private static boolean fallsShort(double found, double expected) {
        return expected >= TELLING_COUNT && found < SHORTFALL * expected;
    }
}

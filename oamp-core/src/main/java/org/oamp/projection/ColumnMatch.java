package org.oamp.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.oamp.common.Absent;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Dataset;
import org.oamp.prepare.NameMatch;
import org.oamp.projection.StoredFit.Column;
import org.oamp.projection.VariantMatch.Listing;

/** Where each column of a fit lies among those of new rows, with the account of how that was decided. */
public final class ColumnMatch {
    /** This share of the columns at most doubles the error bars, so it is scored however weak the fit. */
    private static final double AMPLE_SHARE = 0.25;

    /** Fewer must hold this much signal for their noise, which gives error bars of half a component's spread. */
    private static final double LEAST_SIGNAL = 4;

    private final int[] places;
    private final BitSet swapped;
    private final BitSet reference;
    private final Map<String, Integer> counts;
    private final String account;
    private final List<String> warnings;

    /** A place is -1 for a column that is absent, and those marked as reference then hold zero. A swapped one counts the other allele. */
    ColumnMatch(
            int[] places,
            BitSet swapped,
            BitSet reference,
            Map<String, Integer> counts,
            String account,
            List<String> warnings) {
        this.places = places;
        this.swapped = swapped;
        this.reference = reference;
        this.counts = Collections.unmodifiableMap(counts);
        this.account = account;
        this.warnings = List.copyOf(warnings);
    }

    /** Refuses rows that share too little with the fit to be scored. */
    public static ColumnMatch of(StoredFit fit, Dataset rows) {
        List<String> names = fit.columns().stream().map(Column::name).toList();
        ColumnMatch match = fit.variants().isEmpty() || rows.variants().isEmpty()
                ? byName(fit, names, rows)
                : new VariantMatch(new Listing(names, fit.variants()), new Listing(rows.columnNames(), rows.variants()))
                        .result(rows.absent().orElse(Absent.MISSING));
        List<String> warnings = new ArrayList<>(match.warnings);
        warnings.addAll(UnlistedSites.check(fit, match, rows));
        match.checkOverlap(fit);
        return new ColumnMatch(match.places, match.swapped, match.reference, match.counts, match.account, warnings);
    }

    /** A new row with the fit's columns and alleles, and NaN in the columns that it lacks. */
    public double[] aligned(double[] row) {
        double[] cells = new double[places.length];
        for (int j = 0; j < cells.length; j++) {
            double value = places[j] >= 0 ? row[places[j]] : reference.get(j) ? 0 : Double.NaN;
            cells[j] = swapped.get(j) ? 2 - value : value;
        }
        return cells;
    }

    /** Whether the new rows have this column of the fit. */
    public boolean has(int column) {
        return places[column] >= 0 || reference.get(column);
    }

    /** How many of the new file's counted allele a value in this column of the fit stands for. */
    double asOffered(int column, double value) {
        return swapped.get(column) ? 2 - value : value;
    }

    /** How many columns met each fate, by its key in docs/command-line.md. */
    public Map<String, Integer> counts() {
        return counts;
    }

    /** The counts in a sentence or two. */
    public String account() {
        return account;
    }

    public List<String> warnings() {
        return warnings;
    }

    private static ColumnMatch byName(StoredFit fit, List<String> names, Dataset rows) {
        boolean named = fit.named() && rows.hasColumnNames();
        boolean genotypes = rows.genotypes() || !fit.variants().isEmpty();
        int[] places = named ? NameMatch.places(names, rows.columnNames()) : inOrder(names.size(), rows);
        if (named && genotypes && !names.equals(rows.columnNames())) {
            // With no positions to go by, the order of variants that have no ID means something only in the same list.
            Arrays.setAll(places, j -> VariantMatch.isId(names.get(j)) ? places[j] : -1);
        }
        List<String> absent = IntStream.range(0, places.length)
                .filter(j -> places[j] < 0)
                .mapToObj(names::get)
                .toList();
        int used = names.size() - absent.size();
        int ignored = rows.cells().columns() - used;
        List<String> warnings = new ArrayList<>();
        if (genotypes) {
            warnings.add("The alleles cannot be checked, since "
                    + (fit.variants().isEmpty()
                            ? "the fit holds none (it is of version 1, or of a plain table)"
                            : "the new file names none")
                    + ". The scores are wrong unless both count the same allele of every variant.");
        }
        if (!absent.isEmpty()) {
            warnings.add(
                    "These columns of the fit are absent, and count as missing: " + NameMatch.listed(absent) + ".");
        }
        if (ignored > 0) {
            warnings.add("Columns that are not in the fit are ignored: " + ignored + " of them.");
        }
        Map<String, Integer> counts = new LinkedHashMap<>();
        counts.put(named ? "by_name" : "by_order", used);
        counts.put("absent", absent.size());
        counts.put("ignored", ignored);
        String account = String.format(
                Locale.ROOT,
                "Used %,d of the fit's %,d columns, matched by %s.",
                used,
                names.size(),
                named ? "name" : "order");
        return new ColumnMatch(places, new BitSet(), new BitSet(), counts, account, warnings);
    }

    private static int[] inOrder(int columns, Dataset rows) {
        if (rows.cells().columns() != columns) {
            throw new InvalidInputException("the fit has " + columns + " columns, but the new rows have "
                    + rows.cells().columns() + ", and there are no names to match them by");
        }
        return IntStream.range(0, columns).toArray();
    }

    private void checkOverlap(StoredFit fit) {
        List<Column> shared = IntStream.range(0, places.length)
                .filter(this::has)
                .mapToObj(fit.columns()::get)
                .toList();
        long varying = shared.stream().filter(Column::varies).count();
        if (varying
                        >= AMPLE_SHARE
                                * fit.columns().stream().filter(Column::varies).count()
                || (varying > fit.components()
                        && IntStream.range(0, fit.components())
                                .anyMatch(c -> signal(shared, c, fit) >= LEAST_SIGNAL))) {
            return;
        }
        throw new InvalidInputException("the new rows share only " + shared.size() + " of the fit's " + places.length
                + (fit.variants().isEmpty() ? " columns" : " variants") + ", which is too few to place them"
                + (warnings.isEmpty() ? "; check that both files use the same IDs or the same build" : ". ")
                + String.join(" ", warnings));
    }

    private static double signal(List<Column> columns, int component, StoredFit fit) {
        return columns.stream()
                .mapToDouble(column -> column.loadings().get(0, component) * column.weight())
                .filter(loading -> loading != 0)
                .map(loading -> Math.pow(loading / fit.noise().usual(), 2))
                .sum();
    }
}

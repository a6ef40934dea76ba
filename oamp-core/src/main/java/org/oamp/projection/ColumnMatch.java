package org.oamp.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.oamp.common.Absent;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Dataset;
import org.oamp.data.ScatteredValues;
import org.oamp.io.Decimals;
import org.oamp.io.spi.Names;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.projection.StoredFit.Column;
import org.oamp.projection.VariantMatch.Listing;

/**
 * Where each column of a fit lies among those of new rows.
 *
 * @param places -1 for a column that is absent
 * @param swapped those that count the other allele
 * @param reference absent ones that hold zero
 * @param counts how many columns met each fate, by its key in docs/command-line.md
 * @param account the counts in a sentence or two
 * @param limits those of the new rows' gaps, in their own columns
 */
@SuppressWarnings("ArrayRecordComponent")
public record ColumnMatch(
        int[] places,
        BitSet swapped,
        BitSet reference,
        Map<String, Integer> counts,
        String account,
        List<String> warnings,
        ScatteredValues limits) {
    /** This share of the columns at most doubles the error bars, so it is scored however weak the fit. */
    private static final double AMPLE_SHARE = 0.25;

    /** Fewer must hold this much signal for their noise, which gives error bars of half a component's spread. */
    private static final double LEAST_SIGNAL = 4;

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
        return new ColumnMatch(
                match.places, match.swapped, match.reference, match.counts, match.account, warnings, rows.limits());
    }

    /** A new row with the fit's columns and alleles, and NaN in the columns that it lacks. */
    public double[] aligned(double[] row) {
        double[] values = new double[places.length];
        for (int j = 0; j < values.length; j++) {
            values[j] = places[j] >= 0 ? row[places[j]] : reference.get(j) ? 0 : Double.NaN;
        }
        swapped.stream().forEach(j -> values[j] = asOffered(j, values[j]));
        return values;
    }

    /** The fit's column at each of so many places in a new row, or -1. */
    int[] columnsAt(int length) {
        int[] columns = IntStream.generate(() -> -1).limit(length).toArray();
        Arrays.stream(Vectors.where(places.length, j -> places[j] >= 0)).forEach(j -> columns[places[j]] = j);
        return columns;
    }

    /** Whether the new rows have this column of the fit. */
    public boolean has(int column) {
        return places[column] >= 0 || reference.get(column);
    }

    /** How many of the new file's counted allele a value in this column of the fit stands for. */
    double asOffered(int column, double value) {
        return swapped.get(column) ? 2 - value : value;
    }

    private static ColumnMatch byName(StoredFit fit, List<String> names, Dataset rows) {
        boolean named = fit.named() && rows.hasColumnNames();
        boolean genotypes = rows.genotypes() || !fit.variants().isEmpty();
        int[] places = named ? Names.places(names, rows.columnNames()) : inOrder(names.size(), rows);
        if (named && genotypes && !names.equals(rows.columnNames())) {
            // With no positions to go by, the order of variants that have no ID means something only in the same list.
            Arrays.setAll(places, j -> VariantMatch.isId(names.get(j)) ? places[j] : -1);
        }
        List<String> absent = Names.at(names, j -> places[j] < 0);
        int used = names.size() - absent.size();
        int ignored = rows.entries().columns() - used;
        List<String> warnings = new ArrayList<>();
        if (genotypes) {
            String cause = fit.variants().isEmpty()
                    ? "the fit holds none (it is of version 1, or of a plain table)"
                    : "the new file names none";
            warnings.add("The alleles cannot be checked, since " + cause
                    + ". The scores are wrong unless both count the same allele of every variant.");
        }
        if (!absent.isEmpty()) {
            warnings.add("These columns of the fit are absent, and count as missing: " + Names.firstFew(absent) + ".");
        }
        if (ignored > 0) {
            warnings.add("Columns that are not in the fit are ignored: " + ignored + " of them.");
        }
        Map<String, Integer> counts = new LinkedHashMap<>();
        String way = named ? "name" : "order";
        counts.put("by_" + way, used);
        counts.put("absent", absent.size());
        counts.put("ignored", ignored);
        String account = Decimals.format("Used %,d of the fit's %,d columns, matched by %s.", used, names.size(), way);
        return new ColumnMatch(places, new BitSet(), new BitSet(), counts, account, warnings, rows.limits());
    }

    private static int[] inOrder(int columns, Dataset rows) {
        if (rows.entries().columns() != columns) {
            throw new InvalidInputException("the fit has " + columns + " columns, but the new rows have "
                    + rows.entries().columns() + ", and there are no names to match them by");
        }
        return IntStream.range(0, columns).toArray();
    }

    private void checkOverlap(StoredFit fit) {
        List<Column> shared = Subset.where(places.length, this::has).each(fit.columns()::get);
        long varying = shared.stream().filter(Column::varies).count();
        boolean isAmple = varying
                >= AMPLE_SHARE * fit.columns().stream().filter(Column::varies).count();
        if (isAmple
                || (varying > fit.components()
                        && Vectors.max(fit.components(), c -> signal(shared, c, fit)) >= LEAST_SIGNAL)) {
            return;
        }
        throw new InvalidInputException("the new rows share only " + shared.size() + " of the fit's " + places.length
                + (fit.variants().isEmpty() ? " columns" : " variants") + ", which is too few to place them"
                + (warnings.isEmpty() ? "; check that both files use the same IDs or the same build" : ". ")
                + String.join(" ", warnings));
    }

    private static double signal(List<Column> columns, int component, StoredFit fit) {
        double[] loadings = Vectors.of(columns, column -> column.loadings().get(0, component) * column.weight());
        return Vectors.total(Vectors.map(
                loadings, own -> own == 0 ? 0 : Math.pow(own / fit.noise().usual(), 2)));
    }
}

package org.oamp.data;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.function.Function;
import org.oamp.common.Absent;

/**
 * A user's matrix with its names.
 *
 * @param genotypes whether the entries count alleles, whose columns are scaled by default
 * @param variants one for each column, or none if the columns are not variants
 * @param absent what a variant that is not among them means, if the user has said
 * @param limits what some of the gaps are known to lie below, as when a table says {@code <0.5}
 */
public record Dataset(
        Entries entries,
        List<String> rowNames,
        List<String> columnNames,
        boolean genotypes,
        List<Variant> variants,
        Optional<Absent> absent,
        ScatteredValues limits) {
    public Dataset(
            Entries entries,
            List<String> rowNames,
            List<String> columnNames,
            boolean genotypes,
            List<Variant> variants) {
        this(entries, rowNames, columnNames, genotypes, variants, Optional.empty(), ScatteredValues.NONE);
    }

    /** One whose columns are not variants. */
    public Dataset(Entries entries, List<String> rowNames, List<String> columnNames, boolean genotypes) {
        this(entries, rowNames, columnNames, genotypes, List.of());
    }

    /** Names the rows and columns by their numbers, from 1. */
    public static Dataset unnamed(Entries entries) {
        return new Dataset(entries, numbered(entries.rows()), numbered(entries.columns()), false);
    }

    /** The numbers from 1, which stand in for names where there are none. */
    public static List<String> numbered(int count) {
        return new SerialNames(count);
    }

    /** Whether the rows have names of their own, and not those of {@link #numbered}. */
    public boolean hasRowNames() {
        return !(rowNames instanceof SerialNames);
    }

    public boolean hasColumnNames() {
        return !(columnNames instanceof SerialNames);
    }

    /** Lends the entries to some work, as {@link Entries#lend} does. */
    public <T> T lend(Function<Dataset, T> work) {
        return entries.lend(lent -> work.apply(withEntries(lent)));
    }

    public Dataset withEntries(Entries others) {
        return new Dataset(others, rowNames, columnNames, genotypes, variants, absent, limits);
    }

    public Dataset withLimits(ScatteredValues others) {
        return new Dataset(entries, rowNames, columnNames, genotypes, variants, absent, others);
    }

    public Dataset withAbsent(Optional<Absent> meaning) {
        return new Dataset(entries, rowNames, columnNames, genotypes, variants, meaning, limits);
    }

    public Dataset transposed() {
        return new Dataset(entries.transposed(), columnNames, rowNames, genotypes).withLimits(limits.transposed());
    }

    private static final class SerialNames extends AbstractList<String> implements RandomAccess {
        private final int size;

        SerialNames(int size) {
            this.size = size;
        }

        @Override
        public String get(int index) {
            return Integer.toString(Objects.checkIndex(index, size) + 1);
        }

        @Override
        public int size() {
            return size;
        }
    }
}

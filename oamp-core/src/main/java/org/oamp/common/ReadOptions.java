package org.oamp.common;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What to assume of a file in place of working it out. Immutable: each {@code with} method returns a copy, and matches the
 * command line's flag of the same name. It is serialisable, without its listener, so that it can be sent to a cluster's executors.
 */
@SuppressWarnings("serial") // Its lists are the JDK's own.
public final class ReadOptions implements Cloneable, Serializable {
    private static final long serialVersionUID = 1;

    private @Nullable Character separator;
    private @Nullable Character decimal;
    private @Nullable String encoding;
    private @Nullable Boolean header;
    private @Nullable Boolean rowNames;
    private int skip;
    private List<String> missing = List.of();
    private List<String> ignoredColumns = List.of();
    private List<String> columns = List.of();
    private @Nullable String sheet;
    private @Nullable String layer;
    private @Nullable String features;
    private List<String> chromosomes = List.of();
    private boolean hardCalls;
    private @Nullable Absent absent;
    private List<String> longColumns = List.of();
    private Selection selection = Selection.ALL;
    private transient @Nullable Progress progress;
    private int threads = Runtime.getRuntime().availableProcessors();

    private ReadOptions() {}

    /** Everything is worked out from the file. */
    public static ReadOptions defaults() {
        return new ReadOptions();
    }

    /** The character between fields. A space stands for any run of spaces and tabs. */
    public ReadOptions withSeparator(char character) {
        require("\"#\r\n".indexOf(character) < 0, "the separator cannot be a quote, a # or a line end");
        return changed(copy -> copy.separator = character);
    }

    /** The decimal mark, a point or a comma. The other one may then group digits. */
    public ReadOptions withDecimal(char mark) {
        require(mark == '.' || mark == ',', "the decimal mark must be a point or a comma, got '" + mark + "'");
        return changed(copy -> copy.decimal = mark);
    }

    /** The encoding of text that has no byte-order mark. */
    public ReadOptions withEncoding(Charset charset) {
        return changed(copy -> copy.encoding = charset.name());
    }

    /** Whether a table's first row names its columns. */
    public ReadOptions withHeader(boolean present) {
        return changed(copy -> copy.header = present);
    }

    /** Whether a table's first column names its rows. With either answer, all other columns of numbers are data. */
    public ReadOptions withRowNames(boolean present) {
        return changed(copy -> copy.rowNames = present);
    }

    /** How many lines to pass over at the top of a table. */
    public ReadOptions withSkip(int lines) {
        require(lines >= 0, "skip must be at least 0, got " + lines);
        return changed(copy -> copy.skip = lines);
    }

    /** Words or numbers that mark missing entries, beside the usual ones. */
    public ReadOptions withMissing(List<String> spellings) {
        return changed(copy -> copy.missing = List.copyOf(spellings));
    }

    /** Columns to set aside as text, each by its name, its number from 1, or a pattern with {@code *} for any text. */
    public ReadOptions withIgnoredColumns(List<String> columns) {
        return changed(copy -> copy.ignoredColumns = List.copyOf(columns));
    }

    /** Patterns for the names of the columns that are data, with {@code *} for any text. None leaves the choice to the reader. */
    public ReadOptions withColumns(List<String> patterns) {
        return changed(copy -> copy.columns = List.copyOf(patterns));
    }

    /**
     * For a table with a line for each entry: the columns that hold the entry's row, its column and its value. They go by name,
     * or by number from 1 if there is no header.
     */
    public ReadOptions withLong(String row, String column, String value) {
        List<String> three = List.of(row, column, value);
        require(Set.copyOf(three).size() == three.size(), "a long table needs three different columns, got " + three);
        return changed(copy -> copy.longColumns = three);
    }

    /** The sheet of a workbook, the array of an .npz file or the genome of an old Cell Ranger file, by its name or its number from 1. */
    public ReadOptions withSheet(String name) {
        return changed(copy -> copy.sheet = name);
    }

    /** The layer of an .h5ad file to read in place of {@code X}. Unless a layer has that name, {@code raw} is its raw data. */
    public ReadOptions withLayer(String name) {
        return changed(copy -> copy.layer = name);
    }

    /** The one type of feature to keep from single-cell data, such as {@code Gene Expression}. */
    public ReadOptions withFeatures(String type) {
        return changed(copy -> copy.features = type);
    }

    /** The chromosomes whose variants to keep, each a name or a range, such as {@code X} or {@code 1-22}. None means all. */
    public ReadOptions withChromosomes(List<String> names) {
        return changed(copy -> copy.chromosomes = List.copyOf(names));
    }

    /** Whether to read the hard calls of a VCF or a .pgen that also has dosages. By default the dosages are read. */
    public ReadOptions withHardCalls(boolean chosen) {
        return changed(copy -> copy.hardCalls = chosen);
    }

    /**
     * What a missing call means, and a variant that a fit has and this file lacks. By default both are missing, but rows in
     * which they seem to stand for the reference allele are not projected.
     */
    public ReadOptions withAbsent(Absent meaning) {
        return changed(copy -> copy.absent = meaning);
    }

    /** The rows and columns to use, of those that the other settings leave. */
    public ReadOptions withSelection(Selection chosen) {
        return changed(copy -> copy.selection = chosen);
    }

    /** Hears how far a long read has come, from whichever thread is reading. */
    public ReadOptions withProgress(Progress listener) {
        return changed(copy -> copy.progress = listener);
    }

    /** The number of threads, which does not affect the result. By default, one for each processor. */
    public ReadOptions withThreads(int count) {
        require(count >= 1, "threads must be at least 1, got " + count);
        return changed(copy -> copy.threads = count);
    }

    /** See {@link #withSeparator}. */
    public Optional<Character> separator() {
        return Optional.ofNullable(separator);
    }

    /** See {@link #withDecimal}. */
    public Optional<Character> decimal() {
        return Optional.ofNullable(decimal);
    }

    /** See {@link #withEncoding}. */
    public Optional<Charset> encoding() {
        return Optional.ofNullable(encoding).map(Charset::forName);
    }

    /** See {@link #withHeader}. */
    public Optional<Boolean> header() {
        return Optional.ofNullable(header);
    }

    /** See {@link #withRowNames}. */
    public Optional<Boolean> rowNames() {
        return Optional.ofNullable(rowNames);
    }

    /** See {@link #withSkip}. */
    public int skip() {
        return skip;
    }

    /** See {@link #withMissing}. */
    public List<String> missing() {
        return missing;
    }

    /** See {@link #withIgnoredColumns}. */
    public List<String> ignoredColumns() {
        return ignoredColumns;
    }

    /** See {@link #withColumns}. */
    public List<String> columns() {
        return columns;
    }

    /** See {@link #withLong}. It is empty for any other table. */
    public List<String> longColumns() {
        return longColumns;
    }

    /** See {@link #withSheet}. */
    public Optional<String> sheet() {
        return Optional.ofNullable(sheet);
    }

    /** See {@link #withLayer}. */
    public Optional<String> layer() {
        return Optional.ofNullable(layer);
    }

    /** See {@link #withFeatures}. */
    public Optional<String> features() {
        return Optional.ofNullable(features);
    }

    /** See {@link #withChromosomes}. */
    public List<String> chromosomes() {
        return chromosomes;
    }

    /** See {@link #withHardCalls}. */
    public boolean hardCalls() {
        return hardCalls;
    }

    /** See {@link #withAbsent}. */
    public Optional<Absent> absent() {
        return Optional.ofNullable(absent);
    }

    /** See {@link #withSelection}. */
    public Selection selection() {
        return selection;
    }

    /** See {@link #withProgress}. */
    public Progress progress() {
        return Objects.requireNonNullElse(progress, Progress.NONE);
    }

    /** See {@link #withThreads}. */
    public int threads() {
        return threads;
    }

    private ReadOptions changed(Consumer<ReadOptions> change) {
        try {
            ReadOptions copy = (ReadOptions) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InvalidInputException(otherwise);
        }
    }
}

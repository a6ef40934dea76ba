package org.oamp;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.oamp.io.MatrixFiles;
import org.oamp.io.sheet.SampleSheet;
import org.oamp.io.spi.TextColumn;

/**
 * What is known of each row besides its values, such as its batch or its age. It is immutable.
 *
 * <pre>{@code
 * Covariates sheet = Covariates.read(Path.of("samples.csv"));
 * Fit fit = Oamp.builder().covariates(sheet).build().denoise(matrix);
 * }</pre>
 */
public final class Covariates {
    private static final Covariates NONE = new Covariates(List.of());

    private final List<SampleSheet> all;

    Covariates(List<SampleSheet> all) {
        this.all = all;
    }

    /** No covariates. */
    public static Covariates none() {
        return NONE;
    }

    /**
     * Reads text or a workbook with a header, and then a row's name and its values on each line. Rows are matched by name,
     * and those that have none are named by their numbers from 1.
     */
    public static Covariates read(Path file) {
        SampleSheet sheet = MatrixFiles.readSampleSheet(file);
        return new Covariates(List.of(rows -> MatrixFiles.naming(file, () -> sheet.about(rows))));
    }

    /**
     * A value for each row, in order. Words are categories, and so are repeated codes such as 1, 2 and 3. Other numbers are not.
     * One of {@link Matrix#textColumns} keeps the type that its file declares.
     */
    public static Covariates of(String name, List<String> values) {
        return new Covariates(List.of(SampleSheet.inOrder(name, TextColumn.of(values))));
    }

    /** A category for each row, in order, even if it looks like a number. */
    public static Covariates ofCategories(String name, List<String> values) {
        return of(name, new TextColumn(values, TextColumn.Declared.CATEGORY));
    }

    /** A number for each row, in order. */
    public static Covariates ofNumbers(String name, double... values) {
        List<String> texts = Arrays.stream(values)
                .mapToObj(value -> Double.isFinite(value) ? Double.toString(value) : "")
                .toList();
        return of(name, new TextColumn(texts, TextColumn.Declared.NUMBER));
    }

    /** These, followed by some others. */
    public Covariates and(Covariates others) {
        return new Covariates(Stream.concat(all.stream(), others.all.stream()).toList());
    }

    List<SampleSheet> all() {
        return all;
    }
}

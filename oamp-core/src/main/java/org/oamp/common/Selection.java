package org.oamp.common;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows and columns to use, as the lines of the files that the flags of the same names take. A line is a name, or a number
 * from 1 where there are no names. For genotypes the lines are plink2's: a person is an IID, or an FID and an IID.
 *
 * @param keep the only rows to use, or null for all
 * @param remove rows to leave out, even if they are among those
 * @param extract the only columns to use, or null for all
 * @param exclude columns to leave out, even if they are among those
 */
public record Selection(
        @Nullable List<String> keep,
        List<String> remove,
        @Nullable List<String> extract,
        List<String> exclude) implements Serializable {
    /** Every row and column. */
    public static final Selection ALL = new Selection(null, List.of(), null, List.of());

    /** Copies the lists. */
    public Selection {
        keep = keep == null ? null : List.copyOf(keep);
        remove = List.copyOf(remove);
        extract = extract == null ? null : List.copyOf(extract);
        exclude = List.copyOf(exclude);
    }

    /** Whether it is {@link #ALL}. */
    public boolean isAll() {
        return keep == null && extract == null && remove.isEmpty() && exclude.isEmpty();
    }

    /** With only these rows. */
    public Selection withKeep(List<String> lines) {
        return new Selection(lines, remove, extract, exclude);
    }

    /** Without these rows. */
    public Selection withRemove(List<String> lines) {
        return new Selection(keep, lines, extract, exclude);
    }

    /** With only these columns. */
    public Selection withExtract(List<String> lines) {
        return new Selection(keep, remove, lines, exclude);
    }

    /** Without these columns. */
    public Selection withExclude(List<String> lines) {
        return new Selection(keep, remove, extract, lines);
    }
}

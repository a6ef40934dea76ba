package org.oamp.io.spi;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.numerics.linalg.Subset;

/** The columns of single-cell data that are kept: those of the chosen type of feature, or else all. */
public final class FeatureChoice {
    private final ReadOptions options;
    private final Set<String> kinds;
    private final Subset kept;

    /** There is a type for each column, or none at all if the file does not say. */
    public FeatureChoice(int columns, List<String> types, ReadOptions options) {
        this.options = options;
        kinds = new TreeSet<>(types);
        Optional<String> wanted = options.features().filter(type -> !types.isEmpty());
        kept = Subset.where(columns, j -> wanted.isEmpty() || wanted.get().equalsIgnoreCase(types.get(j)));
        if (wanted.isPresent() && kept.size() == 0) {
            throw new InvalidInputException("no feature has the type " + Names.quoted(wanted.get())
                    + "; the setting 'features' can be " + Names.listed(kinds));
        }
    }

    public Subset kept() {
        return kept;
    }

    /** Says what was left out, or else what perhaps should have been. */
    public Reading account(Reading reading) {
        if (kinds.isEmpty()) {
            return ReadSetting.FEATURES.noteUnused(reading, options);
        }
        return options.features()
                .map(type -> reading.with("only " + Names.quoted(type)))
                .orElseGet(() -> reading.withWarningIf(
                        kinds.size() > 1,
                        "The columns mix features of several types: " + Names.listed(kinds)
                                + ". To keep one, give the setting 'features'."));
    }
}

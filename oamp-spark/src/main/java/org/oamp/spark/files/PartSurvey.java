package org.oamp.spark.files;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.oamp.common.InvalidInputException;

/**
 * What an executor found in one file. For an empty partition Spark writes only the header, and it takes the other parts to tell
 * that from a row of data or a fault.
 *
 * @param part null if the file was refused
 * @param loneRow the fields of a text's only row, none if it has no row, or null if it has more or is not text
 */
record PartSurvey(
        @Nullable PartFile part, String refusal, @Nullable List<String> loneRow) implements Serializable {
    static PartSurvey of(PartFile part) {
        return new PartSurvey(part, "", null);
    }

    /** The parts that hold data. */
    static List<PartFile> parts(List<PartSurvey> findings) {
        Optional<PartFile> model = findings.stream()
                .filter(finding -> finding.loneRow == null)
                .findFirst()
                .map(PartSurvey::partOrRefusal);
        return findings.stream()
                .filter(finding -> model.isEmpty() || !finding.isOnlyHeaderOf(model.get()))
                .map(PartSurvey::partOrRefusal)
                .toList();
    }

    private boolean isOnlyHeaderOf(PartFile model) {
        List<String> names = model.outline().columnNames();
        return loneRow != null
                && (loneRow.isEmpty() || (!names.isEmpty() && new HashSet<>(loneRow).containsAll(names)));
    }

    private PartFile partOrRefusal() {
        if (part == null) {
            throw new InvalidInputException(refusal);
        }
        return part;
    }
}

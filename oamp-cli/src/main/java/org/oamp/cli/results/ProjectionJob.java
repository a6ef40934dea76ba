package org.oamp.cli.results;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.oamp.Matrix;
import org.oamp.Projection;
import org.oamp.cli.output.Json;
import org.oamp.cli.output.OutputFolder;
import org.oamp.cli.terminal.SettingNames;
import org.oamp.common.AssignedLabel;
import org.oamp.common.Distance;

/**
 * One finished run of {@code project}, with all that its files tell.
 *
 * @param labels for each kind of them, one for each row of the backdrop and then each new row
 * @param distances empty if the fit is too old to have any
 * @param assigned empty unless they were asked for
 */
public record ProjectionJob(
        Matrix matrix,
        Projection projection,
        int rank,
        Backdrop backdrop,
        Map<String, List<String>> labels,
        List<Distance> distances,
        List<AssignedLabel> assigned,
        List<String> arguments) {
    /** Those of reading, of scoring and of drawing. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(SettingNames.asFlags(matrix.warnings()));
        warnings.addAll(SettingNames.asFlags(projection.warnings()));
        Set<String> fitted = new HashSet<>(backdrop.names());
        fitted.remove("");
        List<String> namesakes = IntStream.range(0, matrix.rows())
                .filter(row -> !projection.wasFitted(row))
                .mapToObj(matrix.rowNames()::get)
                .filter(fitted::contains)
                .toList();
        if (!namesakes.isEmpty()) {
            warnings.add("Some rows have the names of fitted rows, but were not recognised by their values: "
                    + namesakes.size() + " of them, such as '"
                    + namesakes.get(0).replaceAll("\\p{Cc}", " ")
                    + "'. If they are the same, they lie too far out; use their scores in the fit.");
        }
        warnings.addAll(backdrop.warnings());
        return warnings;
    }

    public Map<String, Object> data() {
        return OutputFolder.signed(Json.object(
                "rows",
                matrix.rows(),
                "rank",
                rank,
                "fitted_rows",
                fittedRows(),
                "unfamiliar_rows",
                IntStream.range(0, matrix.rows())
                        .filter(projection::isUnfamiliar)
                        .mapToObj(matrix.rowNames()::get)
                        .toList(),
                "columns",
                projection.columnCounts(),
                "warnings",
                warnings()));
    }

    /** What was done, in plain words. */
    public List<String> sentences() {
        List<String> sentences = new ArrayList<>(List.of(
                "Scored " + Verdict.counted(matrix.rows(), "row") + " on " + Verdict.counted(rank, "component") + ".",
                projection.description()));
        if (fittedRows() > 0) {
            sentences.add(
                    "Rows that were in the fit keep the scores that they had there: " + fittedRows() + " of them.");
        }
        if (!assigned.isEmpty()) {
            sentences.add(
                    "Each row's likeliest label is in assignments.csv. Rows that are like none of the labelled ones: "
                            + assigned.stream()
                                    .filter(AssignedLabel::unfamiliar)
                                    .count() + ".");
        }
        if (distances.isEmpty()) {
            sentences.add("The fit is from an earlier release, so there is no distances.csv; fit it again for that.");
        }
        return sentences;
    }

    public String command() {
        return Job.command(arguments);
    }

    private long fittedRows() {
        return IntStream.range(0, matrix.rows()).filter(projection::wasFitted).count();
    }
}

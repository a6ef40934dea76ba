package org.oamp.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.io.Decimals;
import org.oamp.numerics.linalg.Subset;
import org.oamp.prepare.NameMatch;
import org.oamp.prepare.Preprocessed;
import org.oamp.prepare.Screening;

/** Names whatever was left out of the matrix, or changed in it. */
final class InputWarnings {
    private static final String UNDO = " The setting 'keepOutliers' takes them as they are.";

    private InputWarnings() {}

    static List<String> about(Preprocessed input, boolean clipped) {
        List<String> rows = input.dataset().rowNames();
        List<String> columns = input.dataset().columnNames();
        Screening screening = input.screening();
        List<String> warnings = new ArrayList<>(input.loggedValues());
        list(
                warnings,
                "These rows are constant or wholly missing, and get scores of zero: ",
                leftOut(input.kept().u())
                        .filter(row -> !screening.rows().contains(row))
                        .map(rows::get),
                ".");
        list(
                warnings,
                "These columns are constant or wholly missing, and get loadings of zero: ",
                leftOut(input.kept().v()).map(columns::get),
                ".");
        list(
                warnings,
                "These cells are far beyond all others in their columns, and were treated as missing: ",
                screening.cells().stream()
                        .map(cell -> Decimals.brief(cell.value()) + " in row " + rows.get(cell.row()) + ", column "
                                + columns.get(cell.column())),
                "." + UNDO + " If such a value marks a gap, give it to the setting 'missing'.");
        list(
                warnings,
                "These columns seem to be in other units, and were brought to the usual range: ",
                screening.columns().entrySet().stream()
                        .map(column -> columns.get(column.getKey()) + " (divided by "
                                + Warnings.rounded(column.getValue()) + ")"),
                "." + UNDO);
        list(
                warnings,
                "These rows are far larger than all others, so they were left out of the components, and scored as new rows: ",
                screening.rows().stream().map(rows::get),
                "." + UNDO);
        if (clipped) {
            warnings.add("The noise has heavy tails, so cells far from the fit were pulled toward it." + UNDO);
        }
        warnings.addAll(input.effects().design().warnings());
        if (input.gapsSeemLow()) {
            warnings.add(
                    input.fills().length > 0
                            ? "The values are cut off at a limit of detection, so gaps were taken to lie below it. If they are accidents, give the setting 'gaps' as random."
                            : "Columns with low values have more gaps, but no limit cuts them off, so the gaps were filled as if at random. If it is the low values that are lost, give the setting 'gaps' as low.");
        }
        if (input.reweighable().groups() > 1) {
            warnings.add("The rows fall into " + input.reweighable().groups()
                    + " groups that have no column in common, so scores can be compared only within a group.");
        }
        if (input.matrix().observedShare() < 0.48) {
            warnings.add(
                    "More than half of the cells are missing. Filling them assumes that a cell's value is not why it is missing.");
        }
        return warnings;
    }

    private static Stream<Integer> leftOut(Subset kept) {
        Subset left = kept.complement();
        return IntStream.range(0, left.size()).mapToObj(left::get);
    }

    static void list(List<String> warnings, String before, Stream<String> names, String after) {
        List<String> all = names.toList();
        if (!all.isEmpty()) {
            warnings.add(before + NameMatch.listed(all) + after);
        }
    }
}

package org.oamp.outcome;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.oamp.io.Decimals;
import org.oamp.io.spi.Names;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.Preprocessed;
import org.oamp.prepare.Screening;
import org.oamp.theory.Sides;

/** Names whatever was left out of the matrix, changed in it, or given little weight. */
final class InputWarnings {
    private static final String UNDO = " The setting 'keepOutliers' takes them as they are.";

    private final List<String> warnings = new ArrayList<>();

    static List<String> about(Outcome outcome, List<Integer> noisyRows) {
        InputWarnings found = new InputWarnings();
        found.warnings.addAll(outcome.input().loggedValues());
        found.aboutLines(outcome, noisyRows);
        found.warnings.addAll(outcome.input().effects().design().warnings());
        found.aboutGaps(outcome.input());
        return found.warnings;
    }

    private void aboutLines(Outcome outcome, List<Integer> noisyRows) {
        List<String> rows = outcome.input().dataset().rowNames();
        List<String> columns = outcome.input().dataset().columnNames();
        Sides<Subset> kept = outcome.input().kept();
        Screening gross = outcome.input().screening();
        List<String> emptyRows =
                Names.at(rows, i -> kept.u().indexOf(i) < 0 && !gross.rows().contains(i));
        list("These rows are constant or wholly missing, and get scores of zero", emptyRows, "");
        List<String> emptyColumns = Names.at(columns, j -> kept.v().indexOf(j) < 0);
        list("These columns are constant or wholly missing, and get loadings of zero", emptyColumns, "");
        Function<Screening.GrossEntry, String> place =
                own -> " in row " + rows.get(own.row()) + ", column " + columns.get(own.column());
        List<String> entries = Vectors.each(gross.entries(), own -> Decimals.brief(own.value()) + place.apply(own));
        String sentinel = UNDO + " If such a value marks a gap, give it to the setting 'missing'.";
        String far = "These entries are far beyond all others in their columns, and were treated as missing";
        list(far, entries, sentinel);
        List<String> divided = new ArrayList<>();
        gross.columns().forEach((j, by) -> divided.add(columns.get(j) + " (divided by " + Warnings.rounded(by) + ")"));
        list("These columns seem to be in other units, and were brought to the usual range", divided, UNDO);
        String large =
                "These rows are far larger than all others, so they were left out of the components, and scored as new rows";
        list(large, Vectors.each(gross.rows(), rows::get), UNDO);
        String noisy = "These rows are far noisier than the rest, and have wide error bars";
        list(noisy, Vectors.each(noisyRows, rows::get), "");
        if (outcome.solution().background().model().clipping().cuts()) {
            warnings.add("The noise has heavy tails, so entries far from the fit were pulled toward it." + UNDO);
        }
    }

    private void aboutGaps(Preprocessed input) {
        if (input.gapsSeemLow()) {
            warnings.add(
                    input.hasLowGaps()
                            ? "The values are cut off at a limit of detection, so gaps were taken to lie below it. If they are accidents, give the setting 'gaps' as random."
                            : "Columns with low values have more gaps, but no limit cuts them off, so the gaps were filled as if at random. If it is the low values that are lost, give the setting 'gaps' as low.");
        }
        if (input.reweighable().groups() > 1) {
            warnings.add("The rows fall into " + input.reweighable().groups()
                    + " groups that have no column in common, so scores can be compared only within a group.");
        }
        if (input.matrix().observedShare() < 0.48) {
            warnings.add(
                    "More than half of the entries are missing. Filling them assumes that an entry's value is not why it is missing.");
        }
    }

    private void list(String what, List<String> names, String advice) {
        if (!names.isEmpty()) {
            warnings.add(what + ": " + Names.firstFew(names) + "." + advice);
        }
    }
}

package org.oamp.cli.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oamp.Fit;
import org.oamp.Matrix;
import org.oamp.cli.terminal.SettingNames;

/**
 * One finished run of the main job, with all that its files tell.
 *
 * @param labels for each kind of them, one for each row, which is blank where there is none
 * @param command how to run it again
 */
public record Job(Matrix matrix, Fit fit, Map<String, List<String>> labels, List<String> warnings, String command) {
    /** With the warnings of reading, of labelling and of the fit. */
    public static Job of(Matrix matrix, Fit fit, Map<String, List<String>> labels, List<String> arguments) {
        List<String> warnings = new ArrayList<>(SettingNames.asFlags(matrix.warnings()));
        List<String> groups = first(labels);
        long unlabelled = groups.stream().filter(String::isBlank).count();
        if (unlabelled > 0) {
            warnings.add("Some rows have no label: " + unlabelled + " of " + groups.size() + ".");
        }
        labels.forEach((name, own) -> {
            // To colour by a covariate is to check that it is gone.
            if (!fit.covariateShares().containsKey(name)) {
                fit.confounding(own)
                        .ifPresent(share -> warnings.add("The labels" + (labels.size() > 1 ? " '" + name + "'" : "")
                                + " follow the covariates, which took " + Verdict.percent(share)
                                + " of their differences with them. To keep those, give the labels to --protect too."));
            }
        });
        fit.warnings().forEach(warning -> warnings.add(SettingNames.asFlags(warning)));
        return new Job(matrix, fit, labels, warnings, command(arguments));
    }

    /** With some earlier warnings before its own. */
    public Job after(List<String> earlier) {
        return new Job(
                matrix,
                fit,
                labels,
                Stream.concat(SettingNames.asFlags(earlier).stream(), warnings.stream())
                        .toList(),
                command);
    }

    /** The first kind of labels, which is empty if there is none. */
    public List<String> groups() {
        return first(labels);
    }

    private static List<String> first(Map<String, List<String>> labels) {
        return labels.values().stream().findFirst().orElse(List.of());
    }

    static String command(List<String> arguments) {
        return Stream.concat(Stream.of("oamp"), arguments.stream().map(Job::quoted))
                .collect(Collectors.joining(" "));
    }

    private static String quoted(String argument) {
        return argument.matches("[\\w@%+=:,./-]+") ? argument : "'" + argument.replace("'", "'\\''") + "'";
    }
}

package org.oamp.cli.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oamp.Fit;
import org.oamp.Matrix;
import org.oamp.cli.terminal.SettingNames;

/**
 * One finished run of the main job, with all that its files tell.
 *
 * @param groups a label for each row, blank where there is none; empty if no labels were given
 * @param command how to run it again
 */
public record Job(Matrix matrix, Fit fit, List<String> groups, List<String> warnings, String command) {
    /** With the warnings of reading, of labelling and of the fit. */
    public static Job of(Matrix matrix, Fit fit, List<String> groups, List<String> arguments) {
        List<String> warnings = new ArrayList<>(SettingNames.asFlags(matrix.warnings()));
        long unlabelled = groups.stream().filter(String::isBlank).count();
        if (unlabelled > 0) {
            warnings.add("Some rows have no label: " + unlabelled + " of " + groups.size() + ".");
        }
        fit.warnings().forEach(warning -> warnings.add(SettingNames.asFlags(warning)));
        return new Job(matrix, fit, groups, warnings, command(arguments));
    }

    /** With some earlier warnings before its own. */
    public Job after(List<String> earlier) {
        return new Job(
                matrix,
                fit,
                groups,
                Stream.concat(SettingNames.asFlags(earlier).stream(), warnings.stream())
                        .toList(),
                command);
    }

    static String command(List<String> arguments) {
        return Stream.concat(Stream.of("oamp"), arguments.stream().map(Job::quoted))
                .collect(Collectors.joining(" "));
    }

    private static String quoted(String argument) {
        return argument.matches("[\\w@%+=:,./-]+") ? argument : "'" + argument.replace("'", "'\\''") + "'";
    }
}

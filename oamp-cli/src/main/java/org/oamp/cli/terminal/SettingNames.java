package org.oamp.cli.terminal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The core's messages name a setting as {@code the setting 'noiseScale'}, which the command line knows as a flag. */
public final class SettingNames {
    private static final Pattern SETTING = Pattern.compile("[Tt]he setting '([a-zA-Z]+)'");

    private static final Map<String, String> IRREGULAR =
            Map.of("ignoredColumns", "--ignore-columns", "sheet", "--sheet or --array");

    private SettingNames() {}

    public static String asFlags(String message) {
        return SETTING.matcher(message).replaceAll(name -> flag(name.group(1)));
    }

    public static List<String> asFlags(List<String> messages) {
        return messages.stream().map(SettingNames::asFlags).toList();
    }

    private static String flag(String setting) {
        return IRREGULAR.getOrDefault(
                setting, "--" + setting.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT));
    }
}

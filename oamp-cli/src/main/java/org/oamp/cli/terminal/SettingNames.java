package org.oamp.cli.terminal;

import java.util.Locale;
import java.util.regex.Pattern;

/** The core's messages name a setting as {@code the setting 'noiseScale'}, which the command line knows as a flag. */
public final class SettingNames {
    private static final Pattern SETTING = Pattern.compile("the setting '([a-zA-Z]+)'");

    private SettingNames() {}

    public static String asFlags(String message) {
        return SETTING.matcher(message)
                .replaceAll(
                        name -> "--" + name.group(1).replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT));
    }
}

package org.oamp.plugin;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.oamp.api.Arguments;
import org.oamp.api.Provider;
import org.oamp.common.InvalidInputException;
import org.oamp.io.MatrixFiles;

/** The providers of one kind, by name. */
public final class Registry<P extends Provider> {
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9-]*");

    /** Stands for "learn it from the data" wherever a spec is expected. */
    public static final String LEARNED = "auto";

    private final String kind;
    private final List<P> providers;
    private final Map<String, P> byName = new TreeMap<>();

    Registry(String kind, List<P> providers) {
        this.kind = kind;
        this.providers =
                providers.stream().sorted(Comparator.comparing(Provider::name)).toList();
        for (P provider : this.providers) {
            register(provider.name(), provider);
            provider.aliases().keySet().forEach(alias -> register(alias, provider));
        }
    }

    /** In order of name. */
    public List<P> providers() {
        return providers;
    }

    /** Makes what {@code NAME} or {@code NAME:key=value,key=value} names. A refusal quotes the spec. */
    <T> T create(String spec, BiFunction<P, Arguments, T> factory) {
        String[] parts = spec.split(":", 2);
        String name = parts[0].strip().toLowerCase(Locale.ROOT);
        String settings = parts.length == 2 ? parts[1] : "";
        P provider = byName.get(name);
        if (provider == null) {
            throw new InvalidInputException("unknown " + kind + " '" + parts[0] + "'; " + known());
        }
        String preset = provider.aliases().get(name);
        if (preset != null && !settings.isBlank()) {
            throw new InvalidInputException(kind + " '" + name + "' stands for " + provider.name() + ":" + preset
                    + " and takes no parameters; write that form to change them");
        }
        try {
            return factory.apply(
                    provider,
                    Arguments.parse(
                            provider.parameters(), preset == null ? settings : preset, MatrixFiles::readColumns));
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(kind + " '" + spec + "': " + e.getMessage(), e);
        }
    }

    private String known() {
        return byName.isEmpty()
                ? "none is installed: add oamp-noise-laws and oamp-priors to the module path or class path"
                : "the known ones are " + String.join(", ", byName.keySet());
    }

    private void register(String name, P provider) {
        String origin = provider.getClass().getName();
        if (!NAME.matcher(name).matches() || name.equals(LEARNED)) {
            throw new InvalidInputException(origin + " cannot name a " + kind + " '" + name
                    + "': use lower-case letters, digits and hyphens, and not '" + LEARNED + "'");
        }
        P earlier = byName.put(name, provider);
        if (earlier != null) {
            throw new InvalidInputException("the " + kind + " '" + name + "' is provided twice, by "
                    + earlier.getClass().getName() + " and " + origin + "; remove one");
        }
    }
}

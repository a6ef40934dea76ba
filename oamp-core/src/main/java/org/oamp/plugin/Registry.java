package org.oamp.plugin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    private final List<Installed<P>> installed;
    private final Map<String, List<Installed<P>>> claimants = new TreeMap<>();

    private Registry(String kind, Stream<Installed<P>> installed) {
        this.kind = kind;
        this.installed = installed
                .sorted(Comparator.comparing(entry -> entry.provider().name()))
                .toList();
        for (Installed<P> entry : this.installed) {
            names(entry.provider())
                    .forEach(name -> claimants
                            .computeIfAbsent(name, unclaimed -> new ArrayList<>())
                            .add(entry));
        }
    }

    /** Refuses bad names and clashes. */
    static <P extends Provider> Registry<P> of(String kind, List<P> providers) {
        providers.forEach(Registry::requireWellFormed);
        Registry<P> registry = new Registry<>(kind, providers.stream().map(Installed::onApplicationPath));
        List<String> clashes = registry.clashes();
        if (!clashes.isEmpty()) {
            throw new InvalidInputException(clashes.get(0));
        }
        return registry;
    }

    /** A name that now clashes is refused only when it is asked for. */
    Registry<P> with(List<Installed<P>> more) {
        return new Registry<>(kind, Stream.concat(installed.stream(), more.stream()));
    }

    /** Calls all that describes a provider, so that a faulty one fails here and not in the midst of the others. */
    static void requireWellFormed(Provider provider) {
        String origin = provider.getClass().getName();
        Objects.requireNonNull(provider.description(), origin + " has a null description");
        provider.parameters().forEach(Objects::requireNonNull);
        names(provider).forEach(name -> {
            if (name == null || !NAME.matcher(name).matches() || name.equals(LEARNED)) {
                throw new InvalidInputException(origin + " cannot use the name '" + name
                        + "': use lower-case letters, digits and hyphens, and not '" + LEARNED + "'");
            }
        });
    }

    /** In order of name. */
    public List<Installed<P>> installed() {
        return installed;
    }

    /** Whether any provider claims the name in a spec. */
    public boolean knows(String spec) {
        return claimants.containsKey(nameIn(spec));
    }

    /** The names that can be asked for, as the end of a sentence. */
    public String known() {
        return claimants.isEmpty()
                ? "none is installed: add oamp-noise-laws and oamp-priors to the module path or class path"
                : "the known ones are " + String.join(", ", claimants.keySet());
    }

    List<String> clashes() {
        return claimants.entrySet().stream()
                .filter(claim -> claim.getValue().size() > 1)
                .map(claim -> clash(claim.getKey(), claim.getValue()))
                .toList();
    }

    /** Makes what {@code NAME} or {@code NAME:key=value,key=value} names. A refusal quotes the spec. */
    <T> T create(String spec, BiFunction<P, Arguments, T> factory) {
        String[] parts = spec.split(":", 2);
        String name = nameIn(spec);
        String settings = parts.length == 2 ? parts[1] : "";
        P provider = soleClaimant(name);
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

    private P soleClaimant(String name) {
        List<Installed<P>> entries = claimants.get(name);
        if (entries == null) {
            throw new InvalidInputException("unknown " + kind + " '" + name + "'; " + known());
        }
        if (entries.size() > 1) {
            throw new InvalidInputException(clash(name, entries));
        }
        return entries.get(0).provider();
    }

    private String clash(String name, List<Installed<P>> entries) {
        return "the " + kind + " '" + name + "' is provided "
                + (entries.size() == 2 ? "twice" : entries.size() + " times") + ", by "
                + entries.stream().map(Installed::toString).collect(Collectors.joining(" and ")) + "; keep only one";
    }

    private static String nameIn(String spec) {
        return spec.split(":", 2)[0].strip().toLowerCase(Locale.ROOT);
    }

    private static Stream<String> names(Provider provider) {
        return Stream.concat(Stream.of(provider.name()), provider.aliases().keySet().stream());
    }
}

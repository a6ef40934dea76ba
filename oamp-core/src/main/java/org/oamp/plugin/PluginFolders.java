package org.oamp.plugin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.oamp.api.Provider;

/**
 * The providers in some folders of JARs, and what went wrong in loading them.
 *
 * <p>A plugin sees the libraries in its own folder. Each subfolder, one level down, is a folder in its own right, so two
 * plugins can have different versions of one library.
 */
final class PluginFolders {
    private final List<Installed<Provider>> providers = new ArrayList<>();
    private final Map<Path, String> problems = new LinkedHashMap<>();
    private final Set<Path> loadedJars = new HashSet<>();

    PluginFolders(List<Path> folders) {
        for (Path folder : folders) {
            List<Path> entries = list(folder);
            loadJars(entries);
            entries.stream().filter(Files::isDirectory).forEach(subfolder -> loadJars(list(subfolder)));
        }
    }

    <P extends Provider> List<Installed<P>> providers(Class<P> kind) {
        return providers.stream()
                .filter(found -> kind.isInstance(found.provider()))
                .map(found -> new Installed<>(kind.cast(found.provider()), found.source()))
                .toList();
    }

    List<String> problems() {
        return List.copyOf(problems.values());
    }

    private List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !entry.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            problems.putIfAbsent(
                    identity(folder),
                    "the plugin folder " + folder + (Files.exists(folder) ? " cannot be listed" : " does not exist"));
            return List.of();
        }
    }

    private void loadJars(List<Path> entries) {
        List<PluginJar> jars = new ArrayList<>();
        for (Path file : entries) {
            if (file.toString().toLowerCase(Locale.ROOT).endsWith(".jar")) {
                try {
                    jars.add(PluginJar.read(file));
                } catch (IOException | RuntimeException e) {
                    skip(file, PluginFailures.cause(e));
                }
            }
        }
        List<Path> libraries =
                jars.stream().filter(PluginJar::isLibrary).map(PluginJar::file).toList();
        if (libraries.size() == jars.size()) {
            libraries.forEach(file -> skip(file, "it declares no NoiseLawProvider or PriorProvider"));
        }
        jars.stream().filter(jar -> !jar.isLibrary()).forEach(jar -> load(jar, libraries));
    }

    private void load(PluginJar jar, List<Path> libraries) {
        if (loadedJars.contains(identity(jar.file()))) {
            return;
        }
        try {
            List<Provider> loaded = jar.load(libraries);
            loaded.forEach(Registry::requireWellFormed);
            loaded.forEach(provider -> providers.add(
                    new Installed<>(provider, jar.file().getFileName().toString())));
            loadedJars.add(identity(jar.file()));
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            skip(jar.file(), PluginFailures.cause(e));
        }
    }

    private void skip(Path file, String cause) {
        problems.putIfAbsent(identity(file), file + " was not loaded: " + cause);
    }

    /** A folder may be named twice and a JAR linked twice, which must cause no clash and no second warning. */
    private static Path identity(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException e) {
            return file.toAbsolutePath();
        }
    }
}

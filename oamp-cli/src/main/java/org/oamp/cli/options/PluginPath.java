package org.oamp.cli.options;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oamp.plugin.Plugins;

/** The folders that plugin JARs load from. */
public record PluginPath(List<Path> folders) {
    public static final String FLAG = "--plugins";

    /** Those given by the flag, then the environment's, then the one that the image's launcher names. */
    public static PluginPath of(List<Path> given) {
        return new PluginPath(Stream.of(
                        given.stream(),
                        split(System.getenv("OAMP_PLUGINS")),
                        Stream.ofNullable(System.getProperty("oamp.plugins")).map(Path::of))
                .flatMap(folders -> folders)
                .toList());
    }

    /** Runs a command with the folders' plugins installed, after a warning for each that could not be. */
    public int run(PrintWriter err, Supplier<Integer> command) {
        if (folders.isEmpty()) {
            return command.get();
        }
        Plugins plugins = Plugins.installed().withJarsIn(folders);
        plugins.problems().forEach(problem -> err.println("warning: " + problem));
        return plugins.using(command);
    }

    /** An empty entry, as {@code $OAMP_PLUGINS:more} can leave, must not stand for the current directory. */
    private static Stream<Path> split(@Nullable String list) {
        return Stream.ofNullable(list)
                .flatMap(entries -> Arrays.stream(entries.split(File.pathSeparator)))
                .filter(entry -> !entry.isBlank())
                .map(Path::of);
    }
}

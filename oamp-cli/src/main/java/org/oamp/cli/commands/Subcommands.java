package org.oamp.cli.commands;

import java.util.List;
import picocli.CommandLine.Command;

/** The commands. Modelling each one's flags takes time at every start, so a run gets only those that it needs. */
public final class Subcommands {
    private Subcommands() {}

    public static List<Class<?>> neededFor(String... args) {
        String first = args.length == 0 ? "" : args[0];
        if (args.length == 1 && (first.equals("--version") || first.equals("-V"))) {
            return List.of();
        }
        List<Class<?>> all = List.of(
                DemoCommand.class,
                DenoiseCommand.class,
                ProjectCommand.class,
                InspectCommand.class,
                ConvertCommand.class,
                TheoryCommand.class,
                GenerateCommand.class,
                SimulateCommand.class,
                FiguresCommand.class,
                PluginsCommand.class,
                CompletionCommand.class);
        List<Class<?>> named = all.stream()
                .filter(command -> command.getAnnotation(Command.class).name().equals(first))
                .toList();
        // Help, suggestions and completion speak of every command.
        return named.isEmpty() || first.equals(CompletionCommand.NAME) ? all : named;
    }
}

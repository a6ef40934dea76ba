package org.oamp.cli.options;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.oamp.cli.output.Json;
import org.oamp.cli.terminal.ProgressLine;
import org.oamp.cli.terminal.SettingNames;
import org.oamp.cli.terminal.Verbosity;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Spec.Target;

/** The flags that every command takes, and the printing that they control. */
public final class CommonOptions {
    @Spec(Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--json", description = "Print one JSON object and nothing else.")
    private boolean json;

    @Option(names = "--progress", description = "Print progress to standard error line by line, even off a terminal.")
    private boolean progress;

    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use. Default: one for each processor.")
    void setThreads(int threads) {
        if (threads < 1) {
            throw new CommandLine.ParameterException(
                    command.commandLine(), "--threads must be at least 1, got " + threads);
        }
        this.threads = threads;
    }

    @Option(names = "--verbose", description = "Log each step, and show stack traces.")
    void setVerbose(boolean verbose) {
        Verbosity.set(verbose);
    }

    /** Only checks them: the entry point loads the plugins, around the whole command. */
    @Option(
            names = PluginPath.FLAG,
            paramLabel = "DIR",
            description = "A folder of plugin JARs, besides those in OAMP_PLUGINS. May be repeated.")
    void checkPluginFolders(List<Path> folders) {
        for (Path folder : folders) {
            // An unset shell variable gives the empty path, which Java takes for the current directory.
            if (folder.toString().isEmpty() || !Files.isDirectory(folder)) {
                throw new CommandLine.ParameterException(
                        command.commandLine(), PluginPath.FLAG + " must be a folder of JARs, got '" + folder + "'");
            }
        }
    }

    public int threads() {
        return threads;
    }

    public ProgressLine progress() {
        PrintWriter err = command.commandLine().getErr();
        return progress ? ProgressLine.lineByLine(err) : ProgressLine.on(err);
    }

    /** Prints a result for a program if {@code --json} was given, and otherwise for a person. */
    public void print(Map<String, ?> data, String text) {
        PrintWriter out = command.commandLine().getOut();
        out.print(json ? Json.format(data) : text);
        out.flush();
    }

    /** Refuses an output that would replace something that this run reads. */
    public void protectInputsFrom(Path output) throws IOException {
        Inputs.of(command).protectFrom(output);
    }

    /** The arguments that this run was given. */
    public List<String> arguments() {
        return command.root().commandLine().getParseResult().originalArgs();
    }

    public void note(String line) {
        command.commandLine().getErr().println(line);
    }

    public void warn(List<String> warnings) {
        warnings.forEach(warning -> note("warning: " + SettingNames.asFlags(warning)));
    }
}

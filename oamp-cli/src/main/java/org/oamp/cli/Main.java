package org.oamp.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.oamp.cli.commands.DenoiseCommand;
import org.oamp.cli.commands.Subcommands;
import org.oamp.cli.options.Flags;
import org.oamp.cli.options.PluginPath;
import org.oamp.cli.output.OutputFolder;
import org.oamp.cli.serve.Server;
import org.oamp.cli.terminal.SettingNames;
import org.oamp.common.Absent;
import org.oamp.common.Algorithm;
import org.oamp.common.Axis;
import org.oamp.common.Engine;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Normalization;
import org.oamp.common.Signs;
import org.oamp.io.FileWork;
import org.oamp.io.WriteException;
import org.oamp.paper.experiment.Method;
import org.oamp.plugin.PluginFailures;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point, and the one place where failures become messages and exit statuses. */
@Command(
        name = "oamp",
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        sortSynopsis = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        description = "PCA that is as accurate as theory allows, whatever the spectrum of the noise.",
        footer = {"", "Start with 'oamp demo', then 'oamp denoise FILE --out DIR'."})
public final class Main {
    private static final int REFUSED = 2;
    static final int FAILED = 1;

    private Main() {}

    public static void main(String[] args) {
        FullHeap.silenceOtherThreads();
        Thrashing.watch();
        if (args.length > 0 && args[0].equals(DenoiseCommand.NAME)) {
            // Parsing the flags keeps only one core busy.
            FileWork.warmUp();
        }
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        System.exit(
                args.length > 0 && args[0].equals(Server.NAME)
                        ? new Server(err, Main::run, failure -> explain(failure, err, false)).run()
                        : run(new PrintWriter(System.out, true, StandardCharsets.UTF_8), err, args));
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        return run(out, err, rest -> {}, args);
    }

    private static int run(PrintWriter out, PrintWriter err, Consumer<OutputFolder.Contents> later, String... args) {
        CommandLine command = new CommandLine(new Main());
        Subcommands.neededFor(args).forEach(command::addSubcommand);
        command.setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionStrategy(parsed -> execute(parsed, err))
                .setParameterExceptionHandler((wrong, arguments) -> explainUsage(wrong))
                .setExecutionExceptionHandler((failure, failed, parsed) -> explain(failure, err, isVerbose(parsed)));
        Stream.of(
                        Absent.class,
                        Normalization.class,
                        Axis.class,
                        Engine.class,
                        Algorithm.class,
                        Signs.class,
                        Method.class)
                .forEach(type -> acceptWords(command, type));
        try {
            int status = command.execute(args);
            CommandLine denoise = command.getSubcommands().get(DenoiseCommand.NAME);
            if (status == 0 && denoise != null) {
                denoise.<DenoiseCommand>getCommand().rest().ifPresent(later);
            }
            return out.checkError()
                    ? explain(new IOException("standard output could not be written"), err, false)
                    : status;
        } catch (VirtualMachineError | ServiceConfigurationError | LinkageError e) {
            return explain(e, err, isVerbose(command.getParseResult()));
        }
    }

    private static int execute(ParseResult parsed, PrintWriter err) {
        if (!parsed.hasSubcommand()) {
            return new RunLast().execute(parsed);
        }
        return PluginPath.of(parsed.subcommand().matchedOptionValue(PluginPath.FLAG, List.of()))
                .run(err, () -> new RunLast().execute(parsed));
    }

    private static <E extends Enum<?>> void acceptWords(CommandLine command, Class<E> type) {
        command.registerConverter(type, word -> Flags.choice(type, word));
    }

    private static int explainUsage(ParameterException wrong) {
        CommandLine command = wrong.getCommandLine();
        if (command.getParent() == null && !(wrong instanceof UnmatchedArgumentException)) {
            command.usage(command.getErr());
            return REFUSED;
        }
        command.getErr().println("oamp: " + wrong.getMessage());
        UnmatchedArgumentException.printSuggestions(wrong, command.getErr());
        command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return REFUSED;
    }

    private static int explain(Throwable failure, PrintWriter err, boolean verbose) {
        if (failure instanceof InvalidInputException) {
            err.println("oamp: " + SettingNames.asFlags(String.valueOf(failure.getMessage())));
        } else if (failure instanceof WriteException) {
            err.println("oamp: " + failure.getMessage());
        } else if (FullHeap.caused(failure)) {
            err.println(FullHeap.ADVICE);
        } else {
            err.println("oamp: " + PluginFailures.blame(failure).orElseGet(failure::toString)
                    + (verbose ? "" : " (--verbose shows where)"));
        }
        if (verbose) {
            failure.printStackTrace(err);
        }
        return failure instanceof InvalidInputException ? REFUSED : FAILED;
    }

    private static boolean isVerbose(ParseResult parsed) {
        return parsed.hasSubcommand() && parsed.subcommand().hasMatchedOption("--verbose");
    }
}

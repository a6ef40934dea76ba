package org.oamp.cli.commands;

import java.util.concurrent.Callable;
import org.oamp.cli.options.CommonOptions;
import org.oamp.cli.output.Json;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Tab completion of commands and flags. */
@Command(
        name = CompletionCommand.NAME,
        header = "Print a script that completes commands and flags in bash and zsh.",
        description = {"", "Load it with: source <(oamp completion)", ""})
final class CompletionCommand implements Callable<Integer> {
    static final String NAME = "completion";

    @Spec
    private CommandSpec command;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() {
        String script = AutoComplete.bash(command.root().name(), command.root().commandLine());
        common.print(Json.object("script", script), script);
        return 0;
    }
}

package org.oamp.cli.commands;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.oamp.api.Parameter;
import org.oamp.api.Provider;
import org.oamp.cli.options.CommonOptions;
import org.oamp.cli.output.Json;
import org.oamp.contract.PluginContract;
import org.oamp.plugin.Installed;
import org.oamp.plugin.Plugins;
import org.oamp.plugin.Registry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The laws and priors that are installed. */
@Command(
        name = "plugins",
        header = "List the noise laws and priors, or check one.",
        description = {"", "Write one as NAME or NAME:key=value,key=value, with / between the items of a list.", ""})
final class PluginsCommand implements Callable<Integer> {
    @Option(
            names = "--check",
            paramLabel = "SPEC",
            description = "Test the mathematics of this law or prior instead. The status is 1 if it fails.")
    private @Nullable String checked;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() {
        return checked == null ? list() : check(checked);
    }

    private int list() {
        Plugins plugins = Plugins.installed();
        common.print(
                Json.object(
                        "laws", data(plugins.laws()), "priors", data(plugins.priors()), "problems", plugins.problems()),
                "Noise laws, for --noise:\n" + text(plugins.laws()) + "\nPriors, for --u-prior and --v-prior:\n"
                        + text(plugins.priors()));
        return 0;
    }

    private int check(String spec) {
        PluginContract contract = PluginContract.check(spec);
        List<Map<String, Object>> findings = contract.findings().stream()
                .map(found -> Json.object("check", found.check(), "passed", found.passed(), "detail", found.detail()))
                .toList();
        common.print(
                Json.object("spec", spec, "passed", contract.passed(), "checks", findings),
                contract + "\n\n" + spec + (contract.passed() ? " passes.\n" : " FAILS.\n"));
        return contract.passed() ? 0 : 1;
    }

    private static List<Map<String, Object>> data(Registry<?> registry) {
        return registry.installed().stream().map(PluginsCommand::data).toList();
    }

    private static Map<String, Object> data(Installed<?> entry) {
        Provider provider = entry.provider();
        return Json.object(
                "name",
                provider.name(),
                "description",
                provider.description(),
                "aliases",
                new TreeMap<>(provider.aliases()),
                "parameters",
                provider.parameters().stream().map(PluginsCommand::data).toList(),
                "source",
                entry.source());
    }

    private static Map<String, Object> data(Parameter<?> parameter) {
        return Json.object(
                "name",
                parameter.name(),
                "description",
                parameter.description(),
                "accepts",
                parameter.accepts(),
                "default",
                parameter.defaultText());
    }

    private static String text(Registry<?> registry) {
        StringBuilder text = new StringBuilder();
        for (Installed<?> entry : registry.installed()) {
            Provider provider = entry.provider();
            text.append(
                    "\n  " + provider.name() + "  (" + entry.source() + ")\n      " + provider.description() + "\n");
            for (Parameter<?> parameter : provider.parameters()) {
                text.append("      " + parameter.name() + "="
                        + parameter.defaultText().orElse("...") + "  " + parameter.description() + " ("
                        + parameter.accepts() + ")\n");
            }
            new TreeMap<>(provider.aliases())
                    .forEach((alias, settings) ->
                            text.append("      " + alias + " stands for " + provider.name() + ":" + settings + "\n"));
        }
        return text.toString();
    }
}

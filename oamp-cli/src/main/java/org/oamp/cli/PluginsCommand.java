package org.oamp.cli;

import java.io.File;
import java.security.CodeSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.oamp.api.Parameter;
import org.oamp.api.Provider;
import org.oamp.cli.output.Json;
import org.oamp.plugin.Plugins;
import org.oamp.plugin.Registry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The laws and priors that are installed. */
@Command(
        name = "plugins",
        header = "List the noise laws and priors, and their parameters.",
        description = {"", "Write one as NAME or NAME:key=value,key=value, with / between the items of a list.", ""})
final class PluginsCommand implements Callable<Integer> {
    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() {
        Plugins plugins = Plugins.installed();
        common.print(
                Json.object("laws", data(plugins.laws()), "priors", data(plugins.priors())),
                "Noise laws, for --noise:\n" + text(plugins.laws()) + "\nPriors, for --u-prior and --v-prior:\n"
                        + text(plugins.priors()));
        return 0;
    }

    private static List<Map<String, Object>> data(Registry<?> registry) {
        return registry.providers().stream()
                .map(provider -> Json.object(
                        "name",
                        provider.name(),
                        "description",
                        provider.description(),
                        "aliases",
                        new TreeMap<>(provider.aliases()),
                        "parameters",
                        provider.parameters().stream().map(PluginsCommand::data).toList(),
                        "source",
                        source(provider)))
                .toList();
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
        for (Provider provider : registry.providers()) {
            text.append(
                    "\n  " + provider.name() + "  (" + source(provider) + ")\n      " + provider.description() + "\n");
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

    /** The name of the JAR, or of whatever else holds the provider. */
    private static String source(Provider provider) {
        return Optional.ofNullable(provider.getClass().getProtectionDomain().getCodeSource())
                .map(CodeSource::getLocation)
                .map(location -> new File(location.getPath()).getName())
                .orElse("unknown");
    }
}

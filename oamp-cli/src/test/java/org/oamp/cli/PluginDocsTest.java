package org.oamp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.api.Provider;
import org.oamp.plugin.Installed;
import org.oamp.plugin.Plugins;

/** Holds the pages on plugins and installing to the product. CI runs their shell commands, and builds the examples. */
class PluginDocsTest {
    private static final Path DOCS = Path.of("../docs");
    private static final Pattern CODE = Pattern.compile("```(?:java|xml)\n(.*?)```", Pattern.DOTALL);

    @Test
    void theTablesGiveEveryBuiltInPluginWithItsDefaults() throws IOException {
        String page = Files.readString(DOCS.resolve("plugins.md"));
        Plugins plugins = Plugins.installed();
        assertThat(Stream.concat(plugins.laws().installed().stream(), plugins.priors().installed().stream())
                        .<Provider>map(Installed::provider))
                .isNotEmpty()
                .allSatisfy(provider -> assertThat(page).containsPattern("\\| `" + specPattern(provider) + "` \\|"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plugins.md", "install.md"})
    void codeIsQuotedFromTheExamples(String page) throws IOException {
        StringBuilder examples = new StringBuilder();
        try (Stream<Path> files = Files.walk(Path.of("../examples"))) {
            for (Path file : files.filter(path -> path.toString().matches(".*(\\.java|pom\\.xml)"))
                    .toList()) {
                examples.append(unindented(Files.readString(file)));
            }
        }
        List<String> blocks = CODE.matcher(Files.readString(DOCS.resolve(page)))
                .results()
                .map(block -> unindented(block.group(1)))
                .toList();
        assertThat(examples.toString()).contains(blocks);
    }

    private static String specPattern(Provider provider) {
        String settings = provider.parameters().stream()
                .map(parameter -> parameter.name() + "="
                        + parameter.defaultText().map(Pattern::quote).orElse("[A-Z]+"))
                .collect(Collectors.joining(","));
        return provider.name() + (settings.isEmpty() ? "" : ":" + settings);
    }

    private static String unindented(String code) {
        return code.lines().map(String::strip).collect(Collectors.joining("\n"));
    }
}

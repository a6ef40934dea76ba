package org.oamp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oamp.api.Provider;

class PluginJarsTest {
    private static final String COIN = "Prior.of(List.of(new Atom(-1, 1), new Atom(1, 1)))";
    private static final Map<String, byte[]> CLASSES = new HashMap<>();

    @TempDir
    private Path folder;

    @BeforeAll
    static void compile(@TempDir Path work) throws IOException, URISyntaxException {
        String api = location(Provider.class) + File.pathSeparator + location(NullMarked.class);
        Map<String, String> plain = new HashMap<>(Map.of(
                "Future.java",
                "package org.oamp.api; public class Future { public static String name; }",
                "CommandLine.java",
                library("one")));
        Map.of(
                        "Dependent", "picocli.CommandLine.version()",
                        "Early", "Future.name",
                        "Clashing", "\"gaussian\"",
                        "Misnamed", "\"My Prior\"",
                        "Throwing", "\"\" + List.of().get(0)")
                .forEach((type, name) -> plain.put(type + ".java", provider(type, name, COIN)));
        plain.put("Late.java", provider("Late", "\"late\"", "Future.name == null ? null : " + COIN));
        plain.put("Heavy.java", provider("Heavy", "\"heavy\"", "Prior.of(Interval.REAL_LINE, x -> 1 / (1 + x * x))"));
        CLASSES.putAll(Jars.compile(work.resolve("plain"), plain, "-cp", api));
        Map<String, String> modular = Map.of(
                "Coin.java",
                provider("Coin", "\"coin\"", COIN),
                "module-info.java",
                "module mine { requires org.oamp.api; provides org.oamp.api.PriorProvider with mine.Coin; }");
        CLASSES.putAll(Jars.compile(work.resolve("modular"), modular, "--module-path", api));
    }

    @Test
    void aPlainJarServesACommandAndThenIsGone() throws IOException {
        writePrior("Coin", folder);
        assertThat(theory("coin").number("/fixed_point/w_u"))
                .isEqualTo(theory("rademacher").number("/fixed_point/w_u"));
        assertThat(Run.of("plugins").succeeded().out()).doesNotContain("coin");
    }

    @Test
    void aModularJarNeedsNoServiceFileAndMayBeNamedTwice() throws IOException {
        Jars.write(
                folder.resolve("modular.jar"),
                Map.of("module-info.class", CLASSES.get("module-info.class"), "mine/Coin.class", classFile("Coin")));
        Run listing = Run.of("plugins", "--plugins", folder, "--plugins", folder.resolve("."));
        assertThat(listing.succeeded().out()).containsOnlyOnce("coin  (modular.jar)");
        assertThat(listing.err()).isEmpty();
    }

    /** The library takes the name of one of ours, which must not hide it. */
    @Test
    void eachSubfolderHasItsOwnVersionOfALibrary(@TempDir Path work) throws IOException {
        String entry = "picocli/CommandLine.class";
        Jars.write(folder.resolve("a/library.jar"), Map.of(entry, CLASSES.get(entry)));
        Jars.write(folder.resolve("b/library.jar"), Jars.compile(work, Map.of("CommandLine.java", library("two"))));
        writePrior("Dependent", folder.resolve("a"));
        writePrior("Dependent", folder.resolve("b"));
        Run listing = Run.of("plugins", "--plugins", folder);
        assertThat(listing.succeeded().out()).contains("one  (Dependent.jar)", "two  (Dependent.jar)");
        assertThat(listing.err()).isEmpty();
    }

    @Test
    void oneLibraryMayBeLinkedIntoSeveralFolders(@TempDir Path store) throws IOException {
        String entry = "picocli/CommandLine.class";
        Path library = store.resolve("library.jar");
        Jars.write(library, Map.of(entry, CLASSES.get(entry)));
        writePrior("Coin", folder.resolve("a"));
        writePrior("Dependent", folder.resolve("b"));
        Files.createSymbolicLink(folder.resolve("a/library.jar"), library);
        Files.createSymbolicLink(folder.resolve("b/library.jar"), library);

        Run listing = Run.of("plugins", "--plugins", folder);

        assertThat(listing.succeeded().out()).contains("coin  (Coin.jar)", "one  (Dependent.jar)");
        assertThat(listing.err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Dependent | the class picocli.CommandLine is missing
            Early     | it was built for a newer or different oamp-api: org.oamp.api.Future
            Misnamed  | mine.Misnamed cannot use the name 'My Prior'
            Throwing  | java.lang.ArrayIndexOutOfBoundsException
            """)
    void aFaultyPluginIsNamedAndTheRestWork(String type, String cause) throws IOException {
        writePrior(type, folder);
        writePrior("Coin", folder);
        assertThat(theory("coin").succeeded().err()).contains(type + ".jar was not loaded: " + cause);
    }

    @Test
    void damagedAndTooNewJarsAreNamedAndTheRestWork() throws IOException {
        Files.writeString(folder.resolve("damaged.jar"), "half a download");
        byte[] tooNew = classFile("Coin").clone();
        int majorVersionByte = 7;
        tooNew[majorVersionByte] = 120;
        Jars.writePrior(folder.resolve("new.jar"), "Coin", tooNew);
        writePrior("Coin", folder);
        assertThat(theory("coin").succeeded().err())
                .contains(
                        "damaged.jar was not loaded: it cannot be read as a JAR",
                        "new.jar was not loaded: it was built for a newer Java");
    }

    @Test
    void aJarThatDeclaresNothingIsPointedOut() throws IOException {
        Jars.write(folder.resolve("forgetful.jar"), Map.of("mine/Coin.class", classFile("Coin")));
        theory("coin").refused("forgetful.jar was not loaded: it declares no", "unknown prior 'coin'");
    }

    @Test
    void aClashCostsOnlyItsName() throws IOException {
        writePrior("Clashing", folder);
        assertThat(theory("rademacher").succeeded().err()).contains("warning: the prior 'gaussian' is provided twice");
        theory("gaussian").refused("oamp: the prior 'gaussian' is provided twice", "Clashing.jar", "GaussianProvider");
    }

    @Test
    void aFailureInUseNamesTheJar() throws IOException {
        writePrior("Late", folder);
        Run run = theory("late");
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("the plugin Late.jar failed: it was built for a newer");
    }

    @Test
    void theFlagMustNameAFolder() {
        Run.of("plugins", "--plugins", folder.resolve("absent")).refused("--plugins must be a folder", "absent");
        Run.of("plugins", "--plugins", folder, "--plugins", "").refused("--plugins must be a folder");
    }

    @Test
    void theCheckSetsTheStatus() throws IOException {
        writePrior("Heavy", folder);
        assertThat(Run.of("plugins", "--check", "mu3", "--json").json()).containsEntry("/passed", "true");
        Run failed = Run.of("plugins", "--check", "heavy", "--plugins", folder);
        assertThat(failed.status()).isOne();
        assertThat(failed.out()).contains("FAILED  support: the tails are too heavy");
        Run.of("plugins", "--check", "wigner").refused("unknown law or prior 'wigner'", "mu3", "rademacher");
    }

    private Run theory(String prior) {
        return Run.of(
                "theory",
                "--plugins",
                folder,
                "--delta=0.5",
                "--theta=1.5",
                "--u-prior",
                prior,
                "--v-prior",
                prior,
                "--json");
    }

    private static void writePrior(String type, Path folder) throws IOException {
        Jars.writePrior(folder.resolve(type + ".jar"), type, classFile(type));
    }

    private static byte[] classFile(String type) {
        return CLASSES.get("mine/" + type + ".class");
    }

    private static String provider(String type, String name, String prior) {
        return """
                package mine;
                import java.util.List;
                import org.oamp.api.*;
                public class %s implements PriorProvider {
                    public String name() { return %s; }
                    public Prior create(Arguments arguments) { return %s; }
                }
                """.formatted(type, name, prior);
    }

    private static String library(String version) {
        return "package picocli; public class CommandLine { public static String version() { return \"" + version
                + "\"; } }";
    }

    private static Path location(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}

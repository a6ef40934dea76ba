package org.oamp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.Matrix;
import org.oamp.Oamp;

/** The Java in the manual compiles and runs. */
class ManualTest {
    private static final Pattern JAVA = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/java-api.md"})
    void theExamplesRunAndTheirScoresAreTheProducts(String page, @TempDir Path folder) throws Exception {
        String statements = JAVA.matcher(Files.readString(Path.of("..", page)))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        Path source = Files.writeString(folder.resolve("Example.java"), """
                import java.nio.file.Path;
                import org.oamp.*;
                import org.oamp.common.*;
                public class Example {
                    public static double[][] run(double[][] data, Path folder) throws Exception {
                        %s
                        return scores;
                    }
                }
                """.formatted(statements));
        assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString()))
                .isZero();
        RandomGenerator random = new SplittableRandom(1);
        double[][] data = IntStream.range(0, 60)
                .mapToObj(i -> IntStream.range(0, 50)
                        .mapToDouble(j -> 3 * (i % 2) * (j % 2) + random.nextGaussian())
                        .toArray())
                .toArray(double[][]::new);
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            double[][] scores = (double[][]) loader.loadClass("Example")
                    .getMethod("run", double[][].class, Path.class)
                    .invoke(null, data, folder);
            assertThat(scores)
                    .isDeepEqualTo(
                            Oamp.builder().build().denoise(Matrix.of(data)).u());
        }
    }
}

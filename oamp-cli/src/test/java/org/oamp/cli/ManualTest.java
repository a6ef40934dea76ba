package org.oamp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.Matrix;
import org.oamp.Oamp;

/** The Java in the manual compiles and runs. */
class ManualTest {
    private static final Pattern JAVA = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/java-api.md"})
    void theMainJobsExamplesGiveTheProductsScores(String page) throws Exception {
        RandomGenerator random = new SplittableRandom(1);
        double[][] data = IntStream.range(0, 60)
                .mapToObj(i -> IntStream.range(0, 50)
                        .mapToDouble(j -> 3 * (i % 2) * (j % 2) + random.nextGaussian())
                        .toArray())
                .toArray(double[][]::new);
        assertThat(run(page, data, "scores"))
                .isDeepEqualTo(Oamp.builder().build().denoise(Matrix.of(data)).scores());
    }

    @Test
    void theGeneralAlgorithmsExampleReachesItsPrediction() throws Exception {
        double[][] result =
                run("docs/paper.md", new double[0][], "new double[][] {estimate, {predicted}, simulation.u()}");
        assertThat(result[0]).hasSize(70_000);
        assertThat(Math.pow(dot(result[0], result[2]), 2) / (dot(result[0], result[0]) * dot(result[2], result[2])))
                .isCloseTo(result[1][0], within(0.015))
                .isGreaterThan(0.1);
    }

    private static double dot(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
    }

    /** Runs a page's Java blocks in order, and returns the value of an expression after them. */
    private double[][] run(String page, double[][] data, String result) throws Exception {
        String statements = JAVA.matcher(Files.readString(Path.of("..", page)))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        Path source = Files.writeString(folder.resolve("Example.java"), """
                import java.nio.file.Path;
                import java.util.function.Function;
                import org.oamp.*;
                import org.oamp.research.*;
                import org.oamp.common.*;
                public class Example {
                    public static double[][] run(double[][] data, Path folder) throws Exception {
                        %s
                        return %s;
                    }
                }
                """.formatted(statements, result));
        assertThat(ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            return (double[][]) loader.loadClass("Example")
                    .getMethod("run", double[][].class, Path.class)
                    .invoke(null, data, folder);
        }
    }
}

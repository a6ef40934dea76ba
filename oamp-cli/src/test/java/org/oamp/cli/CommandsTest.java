package org.oamp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "demo",
                "denoise",
                "project",
                "inspect",
                "convert",
                "theory",
                "generate",
                "simulate",
                "figures",
                "plugins"
            })
    void everyCommandHasHelpAndTheCommonFlags(String command) {
        assertThat(Run.of(command, "--help").succeeded().out())
                .contains("Usage: oamp " + command, "--threads", "--json");
    }

    @Test
    void wrongUsageIsStatusTwo() {
        Run.of().refused("Usage: oamp");
        Run.of("denoize").refused("Did you mean", "denoise");
        Run.of("theory", "--delta", 0.5).refused("--theta");
        Run.of("theory", "--delta", -1, "--theta", 1).refused("--delta must lie in (0, inf), got -1");
    }

    @Test
    void theDemoBeatsPca(@TempDir Path folder) throws IOException {
        Run demo = Run.of("demo", "--out", folder, "--json");
        for (String component : List.of("/components/0/", "/components/1/")) {
            assertThat(demo.number(component + "cos2_u")).isGreaterThan(demo.number(component + "pca_cos2_u") + 0.15);
        }
        assertThat(Path.of(demo.json().get("/report"))).isNotEmptyFile();
    }

    @Test
    void theoryGivesWhiteNoisesClosedForms() throws IOException {
        Run theory = Run.of("theory", "--delta", 0.25, "--theta", 2, "--iterations", 3, "--json");
        assertThat(theory.number("/outliers/0/eigenvalue")).isCloseTo(5 * 4.25 / 4, within(1e-9));
        assertThat(theory.number("/thresholds/0/appears_at")).isCloseTo(Math.sqrt(0.5), within(1e-7));
        assertThat(theory.number("/null_mass_v")).isCloseTo(0.75 / 5, within(1e-9));
        assertThat(theory.number("/fixed_point/w_u")).isCloseTo(15.75 / 17, within(1e-7));
        assertThat(theory.json()).containsKey("/evolution/3/mmse_v").doesNotContainKey("/evolution/4/mmse_v");
        assertThat(Run.of("theory", "--delta", 0.25, "--theta", 0.5).succeeded().out())
                .contains("No outlier");
    }

    @Test
    void anInstanceDependsOnTheSeedAndNotOnTheThreads(@TempDir Path folder) throws IOException {
        List<byte[]> files = new ArrayList<>();
        for (int[] seedAndThreads : new int[][] {{1, 1}, {1, 3}, {2, 1}}) {
            Run.of(
                            "generate",
                            "--rows",
                            70,
                            "--columns",
                            50,
                            "--out",
                            folder,
                            "--seed",
                            seedAndThreads[0],
                            "--threads",
                            seedAndThreads[1])
                    .succeeded();
            files.add(Files.readAllBytes(folder.resolve("y.npy")));
        }
        assertThat(files.get(0)).isEqualTo(files.get(1)).isNotEqualTo(files.get(2));
    }

    @Test
    void pluginsAreListedWithTheirParameters() {
        assertThat(Run.of("plugins").succeeded().out())
                .contains("two-interval", "mu3 stands for", "df=5", "a number in (2, inf)");
    }
}

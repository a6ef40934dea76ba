package org.oamp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    private static final String MODEL = " --noise mu2 --delta 0.7 --u-prior rademacher --v-prior three-point";

    @Test
    void eachIterationHasAMeanAnErrorAndThePredictionOfTheTheoryCommand() throws IOException {
        Run simulated = run("simulate --theta 1 --columns 3000 --trials 6 --iterations 3 --json" + MODEL);
        double predicted = 1 - run("theory --theta 1 --json" + MODEL).number("/evolution/2/mmse_v");
        assertThat(simulated.number("/methods/oamp/predicted_cos2_v/2")).isCloseTo(predicted, within(1e-12));
        assertThat(simulated.number("/methods/oamp/cos2_v/2")).isCloseTo(predicted, within(0.02));
        assertThat(simulated.number("/methods/oamp/standard_error_v/2")).isBetween(1e-4, 0.02);
        assertThat(simulated.json())
                .containsKey("/methods/pca/cos2_u/0")
                .doesNotContainKeys("/methods/pca/cos2_u/1", "/methods/oamp/cos2_u/3");
    }

    @Test
    void aSweepIncludesItsEndAndAgreesWithASingleRun() throws IOException {
        String rest = " --columns 200 --trials 1 --methods pca --json" + MODEL;
        Map<String, String> sweep = run("simulate --theta 0.1:0.3:0.1" + rest).json();
        assertThat(sweep)
                .containsEntry("/sweep/2/theta", "0.3")
                .containsEntry("/sweep/2/methods/pca/standard_error_u/0", "null")
                .containsEntry(
                        "/sweep/2/methods/pca/cos2_u/0",
                        run("simulate --theta 0.3" + rest).json().get("/methods/pca/cos2_u/0"))
                .doesNotContainKey("/sweep/3/theta");
    }

    @Test
    void sideInformationReachesItsOwnSide() throws IOException {
        Run run = run("simulate --theta 0.1 --columns 200 --trials 1 --iterations 1 --u-side known:0.3 --json" + MODEL);
        assertThat(run.number("/methods/oamp/predicted_cos2_u/0")).isCloseTo(0.3, within(1e-9));
        assertThat(run.number("/methods/oamp/predicted_cos2_v/0")).isCloseTo(0, within(1e-9));
    }

    @Test
    void theTableComesWithWarningsOfWhatCannotBeKnown() {
        Run run = run("simulate --noise mu2 --delta 0.7 --theta 1 --columns 200 --trials 2 --methods amp,spectral-mle")
                .succeeded();
        assertThat(run.out()).containsPattern("amp +10 +0\\.\\d{4} +0\\.\\d{4} +- ");
        assertThat(run.err()).contains("signs cannot be known", "amp takes the noise for i.i.d. Gaussian");
    }

    @ParameterizedTest
    @CsvSource({
        "--theta 1 --methods vamp, spectral-ngmc",
        "--theta 2:1:0.1, the end of --theta",
        "--theta 0:1:1e-9, number of strengths",
        "--theta 1:2, --theta",
        "--theta 1 --trials 0, --trials",
        "--theta 1 --iterations 0, --iterations",
        "--theta 1 --start-cosine 1, --start-cosine",
        "--theta 1 --v-side guess:2, the cosine of --v-side",
        "--theta 1 --u-side 0.5, known:SHARE",
        "--theta 1 --columns 2, 1 rows"
    })
    void refusesWhatItCannotUse(String flags, String words) {
        run("simulate " + flags + MODEL).refused(words);
    }

    private static Run run(String line) {
        return Run.of((Object[]) line.split(" ", -1));
    }
}

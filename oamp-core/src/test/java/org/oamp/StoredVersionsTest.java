package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.InvalidInputException;
import org.oamp.io.ScoreTable;

/** The files that each release wrote, and damage to today's. */
class StoredVersionsTest {
    @TempDir
    Path folder;

    private static Path resource(String name) {
        return Path.of("src/test/resources", name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit-2-rows-1", "fit-3-rows-2", "fit-4-rows-3", "fit-5-rows-4", "fit-6-rows-4"})
    void aReleasedFitKnowsItsRowsAndGivesTheScoresThatItGave(String release) {
        Path files = resource(release);
        Projector projector = Projector.load(files.resolve("fit.oamp")).withFittedRows(files.resolve("rows.oamp"));
        Covariates known = Files.exists(files.resolve("sheet.csv"))
                ? Covariates.read(files.resolve("sheet.csv"))
                : Covariates.none();

        Projection projection = projector.project(Matrix.read(files.resolve("new.csv")), known, 1);

        assertThat(IntStream.range(0, 4).mapToObj(projection::wasFitted)).containsExactly(true, true, false, false);
        double[][] then = ScoreTable.read(files.resolve("scores.csv"), 1).scores();
        assertThat(Planted.column(projection.scores(), 0)).containsExactly(Planted.column(then, 0), within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit.oamp", "rows.oamp"})
    void aChangedBitAnywhereIsRefused(String name) throws IOException {
        Path files = resource("fit-6-rows-4");
        byte[] whole = Files.readAllBytes(files.resolve(name));
        for (String each : List.of("fit.oamp", "rows.oamp")) {
            Files.copy(files.resolve(each), folder.resolve(each));
        }

        for (int at = 0; at < whole.length; at += 37) {
            byte[] damaged = whole.clone();
            damaged[at] ^= 1;
            Files.write(folder.resolve(name), damaged);
            assertThatThrownBy(() ->
                            Projector.load(folder.resolve("fit.oamp")).withFittedRows(folder.resolve("rows.oamp")))
                    .as("byte %d", at)
                    .isInstanceOf(InvalidInputException.class);
        }
    }
}

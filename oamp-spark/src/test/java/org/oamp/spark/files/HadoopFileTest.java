package org.oamp.spark.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HadoopFileTest {
    @ParameterizedTest
    @CsvSource({"5432, 5432, true", "5432, 5000, true", "6000, 5432, true", "5432, 5433, false", "5000, 6000, false"})
    void aTimeMayBeGivenInWholeSeconds(long listed, long now, boolean same) {
        assertThat(HadoopFile.isSameTime(listed, now)).isEqualTo(same);
    }
}

package org.oamp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GenerateCommandTest {
    @Test
    void aMatrixThatOverflowsIsRefusedAndNotWritten(@TempDir Path folder) {
        Run.of("generate", "--rows", 5, "--columns", 5, "--theta", 1e200, "--noise-scale", 1e200, "--out", folder)
                .refused("overflow", "--noise-scale");
        assertThat(folder).isEmptyDirectory();
    }
}

package org.oamp.cli;

import java.nio.file.Path;
import org.oamp.Matrix;
import picocli.CommandLine.Option;

/** The flags that say how to read a matrix, for every command that reads one. */
final class InputOptions {
    @Option(names = "--transpose", description = "Read the file's columns as rows.")
    private boolean transpose;

    Matrix read(Path file) {
        Matrix matrix = Matrix.read(file);
        return transpose ? matrix.transpose() : matrix;
    }
}

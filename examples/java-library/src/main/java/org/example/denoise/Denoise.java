package org.example.denoise;

import java.io.IOException;
import java.nio.file.Path;
import org.oamp.Fit;
import org.oamp.Matrix;
import org.oamp.Oamp;

/** Denoises the file that the first argument names, and writes the scores to the second. */
public final class Denoise {
    private Denoise() {}

    public static void main(String[] args) throws IOException {
        if (args.length != 2) {
            System.err.println("usage: Denoise MATRIX SCORES.csv");
            System.exit(2);
        }
        Oamp oamp = Oamp.builder().uPrior("rademacher").progress(System.err::println).build();
        Fit fit = oamp.denoise(Matrix.read(Path.of(args[0])));
        System.out.println("rank " + fit.rank() + ", " + fit.kernel() + " kernel");
        if (fit.rank() > 0) {
            Matrix.of(fit.scores()).write(Path.of(args[1]));
        }
    }
}

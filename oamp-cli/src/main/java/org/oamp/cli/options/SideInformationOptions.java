package org.oamp.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.oamp.Matrix;
import org.oamp.Oamp;
import org.oamp.common.InvalidInputException;
import picocli.CommandLine.Option;

/** The flags that give side information. */
public final class SideInformationOptions {
    @Option(
            names = "--u-guess",
            paramLabel = "FILE",
            description = "A noisy guess of u, on any scale, with a column for each of the first components.")
    private Optional<Path> uGuess = Optional.empty();

    @Option(names = "--u-cosine", paramLabel = "C", description = "That guess's cosine with the truth.")
    private Optional<Double> uCosine = Optional.empty();

    @Option(
            names = "--u-known",
            paramLabel = "FILE",
            description = "Values of u that are known for some rows, where u has a mean square of one.")
    private Optional<Path> uKnown = Optional.empty();

    @Option(names = "--v-guess", paramLabel = "FILE", description = "As --u-guess, for the columns.")
    private Optional<Path> vGuess = Optional.empty();

    @Option(names = "--v-cosine", paramLabel = "C", description = "As --u-cosine.")
    private Optional<Double> vCosine = Optional.empty();

    @Option(names = "--v-known", paramLabel = "FILE", description = "As --u-known.")
    private Optional<Path> vKnown = Optional.empty();

    /** Returns the warnings of reading the files. */
    public List<String> addTo(Oamp.Builder builder) {
        if (uGuess.isPresent() != uCosine.isPresent() || vGuess.isPresent() != vCosine.isPresent()) {
            throw new InvalidInputException(
                    "a guess and its cosine go together: --u-guess with --u-cosine, and --v-guess with --v-cosine");
        }
        List<String> warnings = new ArrayList<>();
        Function<Path, Matrix> reader = file -> {
            Matrix table = Matrix.read(file);
            table.warnings()
                    .forEach(warning ->
                            warnings.add("In " + file + ", to which no flag for reading applies: " + warning));
            return table;
        };
        uGuess.map(reader).ifPresent(table -> builder.uGuess(table, uCosine.orElseThrow()));
        vGuess.map(reader).ifPresent(table -> builder.vGuess(table, vCosine.orElseThrow()));
        uKnown.map(reader).ifPresent(builder::uKnown);
        vKnown.map(reader).ifPresent(builder::vKnown);
        return warnings;
    }
}

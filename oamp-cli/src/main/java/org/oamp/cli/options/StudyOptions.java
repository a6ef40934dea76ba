package org.oamp.cli.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.oamp.Matrix;
import org.oamp.Oamp;
import picocli.CommandLine.Option;

/** What the design of a study says of its rows: which effects must stay, and how much each row counts. */
public final class StudyOptions {
    @Option(
            names = "--protect",
            paramLabel = "FILE|COLUMN",
            description =
                    "As --covariates, but these effects stay while those are removed, such as a diagnosis beside a batch.")
    private List<String> protect = new ArrayList<>();

    @Option(
            names = "--row-weights",
            paramLabel = "FILE|COLUMN",
            description =
                    "How much each row counts in the means and the axes, as in a survey: a table of name and weight, or a column of the input.")
    private Optional<String> weights = Optional.empty();

    public List<String> sources() {
        return Stream.concat(protect.stream(), weights.stream()).toList();
    }

    public boolean protects() {
        return !protect.isEmpty();
    }

    public void addTo(Oamp.Builder builder, Matrix matrix) {
        builder.protect(SheetSources.read("--protect", protect, matrix))
                .rowWeights(SheetSources.read("--row-weights", weights.stream().toList(), matrix));
    }
}

package org.oamp.cli.options;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.oamp.Covariates;
import org.oamp.Matrix;
import org.oamp.common.ReadOptions;
import picocli.CommandLine.Option;

/** What is known of the rows, from files or from the input's own columns. */
public final class CovariatesOption {
    @Option(
            names = "--covariates",
            paramLabel = "FILE|COLUMN",
            description =
                    "Numbers or categories whose effects are removed: a table with a header and each row's name, or a column of the input. It may be repeated.")
    private List<String> sources = new ArrayList<>();

    /** See {@link SheetSources#settingAside}. */
    public Function<ReadOptions, Matrix> settingAside(Function<ReadOptions, Matrix> reader) {
        return settingAside(reader, List.of());
    }

    /** The same, with the sources of other flags too. */
    public Function<ReadOptions, Matrix> settingAside(Function<ReadOptions, Matrix> reader, List<String> others) {
        return SheetSources.settingAside(
                Stream.concat(sources.stream(), others.stream()).toList(), reader);
    }

    public boolean isGiven() {
        return !sources.isEmpty();
    }

    public Covariates of(Matrix matrix) {
        return SheetSources.read("--covariates", sources, matrix);
    }
}

package org.oamp;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.oamp.common.InvalidInputException;
import org.oamp.data.Dataset;
import org.oamp.io.WholeFile;
import org.oamp.numerics.kernel.Workers;
import org.oamp.plugin.Plugins;
import org.oamp.prepare.NameMatch;
import org.oamp.projection.RowScorer;
import org.oamp.projection.StoredFit;
import org.oamp.projection.StoredFitReader;
import org.oamp.projection.StoredFitWriter;
import org.oamp.solver.prior.GivenPrior;
import org.oamp.solver.prior.Posteriors;
import org.oamp.solver.prior.RowPrior;

/** The part of a fit that scores new rows. It is immutable, and a saved one opens in every later release. */
public final class Projector {
    private final StoredFit fit;

    Projector(StoredFit fit) {
        this.fit = fit;
    }

    /**
     * Reads what {@link #save} wrote, which is also the {@code fit.oamp} among the command line's results.
     *
     * @throws InvalidInputException if the file is absent, damaged, or from a newer release
     */
    public static Projector load(Path file) {
        return new Projector(StoredFitReader.read(file));
    }

    /** Writes the file, replacing any that is there only once the new one is whole. */
    public void save(Path file) throws IOException {
        WholeFile.write(file, draft -> StoredFitWriter.write(fit, draft));
    }

    /**
     * Scores rows that were not in the fit, under its preprocessing and on the scale of its {@link Fit#u}. Columns are matched
     * by name if both matrices have names, and otherwise by order.
     *
     * @throws InvalidInputException if the columns do not match
     */
    public Projection project(Matrix rows) {
        Dataset dataset = rows.dataset();
        List<String> names = fit.columns().stream().map(StoredFit.Column::name).toList();
        int[] places = places(names, dataset);
        List<String> absent = IntStream.range(0, places.length)
                .filter(j -> places[j] < 0)
                .mapToObj(names::get)
                .toList();
        if (2 * absent.size() > names.size()) {
            throw new InvalidInputException(
                    "the new rows lack more than half of the fit's columns, such as " + NameMatch.listed(absent));
        }
        try (Workers workers = new Workers(1)) {
            Posteriors scores = new RowScorer(fit).score(dataset.cells(), places, prior -> restored(prior, workers));
            int rank = fit.signs().size();
            return new Projection(
                    scores.means().slice(0, rank).scaled(fit.signs()::get),
                    scores.deviations().slice(0, rank),
                    IntStream.range(0, rank).mapToDouble(fit::scoreUnit).toArray(),
                    warnings(absent, rows.columns() - (names.size() - absent.size())));
        }
    }

    private static RowPrior restored(StoredFit.StoredPrior prior, Workers workers) {
        return prior instanceof StoredFit.Learned learned
                ? learned.mixture()
                : new GivenPrior(Plugins.installed().prior(((StoredFit.Named) prior).spec()), workers);
    }

    private List<String> warnings(List<String> absent, int extra) {
        List<String> warnings = new ArrayList<>();
        if (fit.signs().isEmpty()) {
            warnings.add("The fit has no components, so the rows get no scores.");
        }
        if (!absent.isEmpty()) {
            warnings.add(
                    "These columns of the fit are absent, and count as missing: " + NameMatch.listed(absent) + ".");
        }
        if (extra > 0) {
            warnings.add("Columns that are not in the fit are ignored: " + extra + " of them.");
        }
        return List.copyOf(warnings);
    }

    private int[] places(List<String> names, Dataset dataset) {
        if (fit.named() && dataset.hasColumnNames()) {
            return NameMatch.places(names, dataset.columnNames());
        }
        if (dataset.cells().columns() != names.size()) {
            throw new InvalidInputException("the fit has " + names.size() + " columns, but the new rows have "
                    + dataset.cells().columns() + ", and there are no names to match them by");
        }
        return IntStream.range(0, names.size()).toArray();
    }
}

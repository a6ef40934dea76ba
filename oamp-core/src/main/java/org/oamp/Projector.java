package org.oamp;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Progress;
import org.oamp.data.Cells;
import org.oamp.diagnostics.Heartbeat;
import org.oamp.io.WholeFile;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.prepare.LoggedValues;
import org.oamp.prepare.NameMatch;
import org.oamp.projection.ColumnMatch;
import org.oamp.projection.FittedRows;
import org.oamp.projection.NewCovariates;
import org.oamp.projection.Places;
import org.oamp.projection.RowScorer;
import org.oamp.projection.StoredFit;
import org.oamp.projection.StoredFitReader;
import org.oamp.projection.StoredFitWriter;
import org.oamp.storing.Storing;

/** The part of a fit that scores new rows. It is immutable, and a saved one opens in every later release. */
public final class Projector {
    private final StoredFit fit;
    private final Optional<FittedRows> fitted;

    Projector(StoredFit fit, Optional<FittedRows> fitted) {
        this.fit = fit;
        this.fitted = fitted;
    }

    /**
     * Reads what {@link #save} wrote, which is also the {@code fit.oamp} among the command line's results.
     *
     * @throws InvalidInputException if the file is absent, damaged, or from a newer release
     */
    public static Projector load(Path file) {
        return new Projector(StoredFitReader.read(file), Optional.empty());
    }

    /** Writes the file, replacing any that is there only once the new one is whole. */
    public void save(Path file) throws IOException {
        WholeFile.write(file, draft -> StoredFitWriter.write(fit, draft));
    }

    /**
     * Writes the fitted rows' fingerprints and own scores, which {@link #save} leaves out so that its file can be shared. This
     * is the {@code rows.oamp} among the command line's results.
     *
     * @throws IllegalStateException if this projector was loaded without them
     */
    public void saveFittedRows(Path file) throws IOException {
        FittedRows rows =
                fitted.orElseThrow(() -> new IllegalStateException("this projector was loaded without its rows"));
        WholeFile.write(file, draft -> rows.write(fit, draft));
    }

    /**
     * This projector, knowing the rows that {@link #saveFittedRows} wrote.
     *
     * @throws InvalidInputException if the file is absent, damaged, or of another fit
     */
    public Projector withFittedRows(Path file) {
        return new Projector(fit, Optional.of(FittedRows.read(fit, file)));
    }

    /**
     * Scores rows under the fit's preprocessing. Variants are matched by ID or position, and by their alleles. Other columns
     * are matched by name if both matrices have names, and otherwise by order. A row that was in the fit gets the scores that
     * it had there, unless this projector was loaded without the fitted rows.
     *
     * @throws InvalidInputException if too few columns match
     */
    public Projection project(Matrix rows) {
        return project(rows, Covariates.none(), Runtime.getRuntime().availableProcessors());
    }

    /**
     * The same, with the rows' covariates, on so many threads. A category that the fit never saw gets the mean effect.
     *
     * @throws InvalidInputException also if a covariate of the fit is lacking
     */
    public Projection project(Matrix rows, Covariates covariates, int threads) {
        return project(rows, covariates, threads, Progress.NONE);
    }

    /** The same, with progress. */
    public Projection project(Matrix rows, Covariates covariates, int threads, Progress progress) {
        Heartbeat heartbeat = new Heartbeat(progress, System::nanoTime);
        heartbeat.report("Scoring the rows");
        Cells cells = rows.dataset().cells();
        ColumnMatch match = ColumnMatch.of(fit, rows.dataset());
        NewCovariates known =
                NewCovariates.of(fit, covariates.all(), rows.dataset().rowNames());
        RowScorer.Scored scores;
        try (Workers workers = new Workers(Math.max(1, threads))) {
            scores = new RowScorer(
                            fit,
                            match,
                            fit.priors().stream()
                                    .map(prior -> Storing.restored(prior, workers))
                                    .toList())
                    .score(cells, known.terms(), workers, done -> heartbeat.reached(100L * done / cells.rows() + "%"));
        }
        Block places = scores.places().all();
        BitSet recognised = new BitSet();
        if (fitted.isPresent()) {
            int[] found = fitted.get().find(scores.fingerprints());
            IntStream.range(0, found.length).filter(row -> found[row] >= 0).forEach(recognised::set);
            places = replaced(places, found, fitted.get().places().all());
        }
        scores.unfamiliar().andNot(recognised);
        return new Projection(
                new Places(places),
                fit.readouts().stream().mapToDouble(StoredFit.Reported::unit).toArray(),
                match,
                recognised,
                scores.unfamiliar(),
                Stream.concat(known.warnings().stream(), warnings(rows, match, scores).stream())
                        .toList());
    }

    StoredFit stored() {
        return fit;
    }

    private static Block replaced(Block scores, int[] found, Block own) {
        return Block.of(
                scores.length(),
                scores.width(),
                (row, c) -> found[row] < 0 ? scores.get(row, c) : own.get(found[row], c));
    }

    private List<String> warnings(Matrix rows, ColumnMatch match, RowScorer.Scored scores) {
        BitSet unfamiliar = scores.unfamiliar();
        List<String> warnings = new ArrayList<>(match.warnings());
        warnings.addAll(LoggedValues.about(rows.dataset().cells(), fit.rows().targetTotal(), Workers.SERIAL));
        if (fit.rank() == 0) {
            warnings.add("The fit has no components, so the rows get no scores.");
        } else if (fitted.isEmpty() && FittedRows.areAll(scores.fingerprints(), fit)) {
            warnings.add("These are the rows that were fitted, and scoring them as new puts them too far out. Use the"
                    + " fit's own scores, or keep its rows.oamp beside its fit.oamp.");
        }
        if (fit.rank() > 0 && !unfamiliar.isEmpty()) {
            warnings.add("These rows are unlike any in the fit, so its components describe only a part of them: "
                    + NameMatch.listed(
                            unfamiliar.stream().mapToObj(rows.rowNames()::get).toList()) + ".");
        }
        return List.copyOf(warnings);
    }
}

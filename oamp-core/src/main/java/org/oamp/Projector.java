package org.oamp;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.oamp.common.AssignedLabel;
import org.oamp.common.Distance;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Progress;
import org.oamp.data.Dataset;
import org.oamp.data.Entries;
import org.oamp.inference.distance.Contributions;
import org.oamp.inference.distance.ControlLimits;
import org.oamp.inference.distance.Evidence;
import org.oamp.inference.label.Assigner;
import org.oamp.inference.turn.Turn;
import org.oamp.io.WholeFile;
import org.oamp.io.spi.Names;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.outcome.Heartbeat;
import org.oamp.outcome.Places;
import org.oamp.prepare.LoggedValues;
import org.oamp.projection.ColumnMatch;
import org.oamp.projection.FittedRows;
import org.oamp.projection.NewCovariates;
import org.oamp.projection.RowScorer;
import org.oamp.projection.StoredFit;
import org.oamp.projection.StoredFitBuilder;
import org.oamp.projection.StoredFitReader;
import org.oamp.projection.StoredFitWriter;

/** The part of a fit that scores new rows. It is immutable, and a saved one opens in every later release. */
public final class Projector {
    private final StoredFit fit;
    private final Optional<FittedRows> fitted;
    private final Optional<Turn> turn;
    private final Optional<ControlLimits> limits;

    Projector(StoredFit fit, Optional<FittedRows> fitted) {
        this.fit = fit;
        this.fitted = fitted;
        turn = Turn.in(fit);
        limits = ControlLimits.in(fit);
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
        return new Projector(
                fit,
                Optional.of(FittedRows.read(fit, limits.isEmpty() ? 0 : fit.rank() + ControlLimits.MEASURES, file)));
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
        Entries entries = rows.dataset().entries();
        ColumnMatch match = ColumnMatch.of(fit, rows.dataset());
        NewCovariates known =
                NewCovariates.of(fit, covariates.all(), rows.dataset().rowNames());
        RowScorer scorer = new RowScorer(fit, match, Vectors.each(fit.priors(), StoredFitBuilder::restored));
        RowScorer.Scored scores = Workers.using(
                Math.max(1, threads),
                () -> scorer.score(
                        entries, known.terms(), done -> heartbeat.reached(100L * done / entries.rows() + "%")));
        int[] found = fitted.map(own -> own.find(scores.fingerprints())).orElse(new int[0]);
        Places own = Arrays.stream(found).anyMatch(row -> row >= 0)
                ? new Places(replaced(
                        scores.places().all(),
                        found,
                        fitted.orElseThrow().places().all()))
                : scores.places();
        IntStream.range(0, found.length).filter(row -> found[row] >= 0).forEach(scores.unfamiliar()::clear);
        return new Projection(
                this,
                new Projection.Findings(Evidence.of(scores), known.terms(), found, scores.unfamiliar(), match),
                turn.map(each -> each.of(own, known.terms())).orElse(own),
                Vectors.joined(known.warnings(), warnings(rows, match, scores)));
    }

    /** The names of the fit's columns, or their numbers from 1. */
    public List<String> columnNames() {
        return Vectors.each(fit.columns(), StoredFit.Column::name);
    }

    /** Whether the fit has the control limits that distances need. One from before version 5 has none. */
    public boolean hasDistances() {
        return limits.isPresent();
    }

    /**
     * For some rows of a matrix, by their indices, what the components leave of each of the fit's columns, in units of that column's
     * usual noise. The largest make the row's Q. A gap has NaN.
     *
     * @throws InvalidInputException unless the fit {@linkplain #hasDistances has distances}
     */
    public double[][] residuals(Matrix matrix, Covariates covariates, int... rows) {
        return residuals(
                matrix.dataset(),
                NewCovariates.of(fit, covariates.all(), matrix.rowNames()).terms()::row,
                rows);
    }

    double[][] residuals(Dataset dataset, IntFunction<double[]> terms, int[] rows) {
        Arrays.stream(rows)
                .forEach(row -> Objects.checkIndex(row, dataset.entries().rows()));
        return Contributions.of(fit, dataset, terms, limits().span(), rows);
    }

    /** Each row's least-squares scores, followed by its {@link ControlLimits#measures}. A fitted row keeps its stored ones. */
    Block derived(Projection.Findings findings) {
        Block linear = limits().linear(findings.evidence());
        Block all = turn.map(own -> own.restored(linear, findings.terms()))
                .orElse(linear)
                .append(limits().measures(findings.evidence()));
        return fitted.filter(own -> own.derived().width() > 0)
                .map(own -> replaced(all, findings.found(), own.derived()))
                .orElse(all);
    }

    List<Distance> distances(Block derived) {
        return limits().distances(derived.slice(fit.rank(), derived.width()));
    }

    double[][] inScoreUnits(Block places) {
        double[] units =
                turn.map(Turn::scoreUnits).orElseGet(() -> Vectors.of(fit.readouts(), StoredFit.Reported::unit));
        return places.scaled(c -> units[c]).toRows();
    }

    List<Distance> fittedDistances() {
        return distances(fitted.orElseThrow().derived());
    }

    List<AssignedLabel> assignments(Projection.Findings findings, List<String> labels, int threads) {
        Block derived = derived(findings);
        Block examples = fitted.map(FittedRows::derived)
                .filter(own -> own.width() > 0)
                .orElseThrow(() -> new InvalidInputException(
                        "labels are assigned from the fitted rows; keep the fit's rows.oamp beside its fit.oamp"));
        if (labels.size() != examples.length()) {
            throw new InvalidInputException(
                    "there are " + labels.size() + " labels for the fit's " + examples.length() + " rows");
        }
        if (fit.rank() == 0) {
            throw new InvalidInputException("the fit has no components, so it cannot tell labels apart");
        }
        double[] units = Vectors.of(fit.readouts(), StoredFit.Reported::unit);
        double largest = Math.max(Double.MIN_NORMAL, Vectors.largest(units));
        SmallMatrix toScores = SmallMatrix.diagonal(fit.rank(), c -> units[c] / largest);
        double[][] rows = derived.slice(0, fit.rank()).times(toScores).toRows();
        double[][] excess =
                limits().excess(findings.evidence()).times(toScores.squares()).toRows();
        List<Distance> distances = distances(derived);
        return Workers.using(Math.max(1, threads), () -> {
            Assigner assigner = new Assigner(examples.slice(0, fit.rank()).times(toScores), labels);
            return Workers.idle()
                    .map(
                            rows.length,
                            i -> assigner.of(
                                    rows[i], excess[i], distances.get(i).qP()));
        });
    }

    private ControlLimits limits() {
        return limits.orElseThrow(() -> new InvalidInputException(
                "this fit is from a release that did not keep how far its rows lie; fit it again"));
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
        warnings.addAll(LoggedValues.about(rows.dataset().entries(), fit.rows().targetTotal()));
        if (fit.rank() == 0) {
            warnings.add("The fit has no components, so the rows get no scores.");
        } else if (fitted.isEmpty() && FittedRows.areAll(scores.fingerprints(), fit)) {
            warnings.add("These are the rows that were fitted, and scoring them as new puts them too far out. Use the"
                    + " fit's own scores, or keep its rows.oamp beside its fit.oamp.");
        }
        if (fit.rank() > 0 && !unfamiliar.isEmpty()) {
            warnings.add("These rows are unlike any in the fit, so its components describe only a part of them: "
                    + Names.firstFew(
                            unfamiliar.stream().mapToObj(rows.rowNames()::get).toList()) + ".");
        }
        return List.copyOf(warnings);
    }
}

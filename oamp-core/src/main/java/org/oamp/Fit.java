package org.oamp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.oamp.common.Choice;
import org.oamp.common.Component;
import org.oamp.common.Diagnostics;
import org.oamp.common.Distance;
import org.oamp.common.Engine;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Region;
import org.oamp.common.Relatives;
import org.oamp.common.Rotation;
import org.oamp.common.Significance;
import org.oamp.common.Status;
import org.oamp.data.Dataset;
import org.oamp.data.Entries;
import org.oamp.data.Variant;
import org.oamp.inference.ColumnTests;
import org.oamp.inference.distance.ControlLimits;
import org.oamp.inference.distance.Evidence;
import org.oamp.inference.distance.FittedEvidence;
import org.oamp.inference.law.Tables;
import org.oamp.inference.turn.Aims;
import org.oamp.inference.turn.Correction;
import org.oamp.inference.turn.Protection;
import org.oamp.inference.turn.ReportedAxes;
import org.oamp.inference.turn.Turn;
import org.oamp.inference.turn.Turning;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.outcome.Associations;
import org.oamp.outcome.Outcome;
import org.oamp.outcome.OutcomeDiagnostics;
import org.oamp.outcome.Places;
import org.oamp.outcome.Reconstruction;
import org.oamp.outcome.Warnings;
import org.oamp.prepare.Design;
import org.oamp.prepare.Preprocessed;
import org.oamp.projection.FittedRows;
import org.oamp.projection.NewCovariates;
import org.oamp.projection.StoredFit;
import org.oamp.projection.StoredFitBuilder;
import org.oamp.solver.Solution;
import org.oamp.theory.Side;

/**
 * The estimated components of a matrix. It is immutable: each array returned is a fresh copy. It refers to the matrix, so keep
 * only its {@link #projector} if memory matters.
 *
 * <p>The model is that the centred and scaled matrix, of M rows and N columns, equals {@code noiseScale} times (the sum of
 * theta u v' / sqrt(M N), plus noise), where each true u and v has a mean square of one.
 */
public final class Fit {
    private final Outcome outcome;
    private final Dataset dataset;
    private final Aims aims;

    /** The solver's components, and those that are reported. They are the same unless there is a turn. */
    private final ReportedAxes principal;

    private final ReportedAxes frame;
    private final Optional<Turn> turn;

    /** What turns the solver's components into the reported ones, before any rotation. */
    private final SmallMatrix cut;

    /** The rows that were screened out, and the design's terms in them. */
    private final Subset gross;

    private final Block grossTerms;

    private final StoredFit stored;
    private final Projector projector;
    private final Map<String, List<Double>> associations;
    private final List<Integer> noisyRows;
    private final int passes;

    /** The dataset is the user's own, which outlives what the solve made of it on a cluster. So many components are reported. */
    Fit(Outcome outcome, Dataset dataset, Aims aims, int rank) {
        this.outcome = outcome;
        this.dataset = dataset;
        this.aims = aims;
        Preprocessed input = outcome.input();
        StoredFit solved = StoredFitBuilder.of(outcome);
        Places places = outcome.places();
        gross = Subset.where(
                dataset.entries().rows(), Set.copyOf(input.screening().rows())::contains);
        grossTerms = gross.size() == 0
                ? Block.zero(0, 0)
                : NewCovariates.of(solved, covariatesOf(gross).all(), gross.each(dataset.rowNames()::get))
                        .terms();
        scoredAsNew(solved, gross)
                .ifPresent(own -> gross.scatterInto(places.all(), own.places().all()));
        principal = ReportedAxes.of(outcome, solved, places);
        Optional<Turning> turning = rank > 0 && (aims.movesAxes() || aims.rotation() != Rotation.NONE)
                ? Optional.of(new Turning(principal, input, aims, terms(), rank))
                : Optional.empty();
        frame = turning.map(Turning::frame).orElse(principal);
        turn = turning.map(Turning::turn);
        cut = turning.map(Turning::cut).orElseGet(() -> SmallMatrix.identity(rank));
        associations = turn.isEmpty()
                ? outcome.associations()
                : Associations.of(input, input.kept().u().gather(frame.places().means()));
        Evidence evidence = FittedEvidence.of(outcome);
        ControlLimits.WithMeasures fitted = ControlLimits.of(
                outcome, solved, evidence, cut, turning.map(Turning::span).orElseGet(principal::loadings));
        ControlLimits limits = fitted.limits();
        Map<String, SmallMatrix> tables = new HashMap<>(limits.tables());
        turn.ifPresent(own -> tables.putAll(own.tables()));
        stored = solved.with(Map.copyOf(tables));
        Block derived = input.kept().u().scatter(limits.linear(evidence).append(fitted.measures()), 0);
        turn.ifPresent(own -> Subset.whole(derived.length())
                .scatterInto(derived.slice(0, stored.rank()), own.restored(derived.slice(0, stored.rank()), terms())));
        // The solver saw neither a gross row nor a gross entry, and they are what distances are asked to find.
        Set<Integer> screened = new HashSet<>(input.screening().rows());
        input.screening().entries().forEach(entry -> screened.add(entry.row()));
        Subset unseen = Subset.where(dataset.entries().rows(), screened::contains);
        scoredAsNew(stored, unseen).map(Projection::derived).ifPresent(own -> unseen.scatterInto(derived, own));
        projector = new Projector(stored, Optional.of(new FittedRows(outcome.fingerprints(), places, derived)));
        noisyRows = outcome.noisyRows();
        passes = input.matrix().operator().passes();
    }

    /** The number of components. */
    public int rank() {
        return frame.components().size();
    }

    /** The components, from the strongest down. */
    public List<Component> components() {
        return frame.components();
    }

    /** For each row, its place on each component, in the units of the centred and scaled matrix, as PCA gives it. */
    public double[][] scores() {
        return frame.inScoreUnits(frame.places().scores()).toRows();
    }

    /** The standard deviations of {@link #scores}. */
    public double[][] scoresSd() {
        return frame.inScoreUnits(frame.places().scoreDeviations()).toRows();
    }

    /** For each column, its weight in each component. A component has unit length. */
    public double[][] loadings() {
        return frame.loadings().toRows();
    }

    /** The standard deviations of {@link #loadings}. */
    public double[][] loadingsSd() {
        return frame.loadingsSd().toRows();
    }

    /** How odd each row is, along the components and off them. */
    public List<Distance> distances() {
        return projector.fittedDistances();
    }

    /**
     * For each of these rows, by their indices, what the components leave of each column, in units of that column's usual noise. The
     * largest make the row's Q. A gap has NaN.
     */
    public double[][] residuals(int... rows) {
        // The columns are the fit's own, so there are no names or variants to match.
        return projector.residuals(Dataset.unnamed(dataset.entries()).withLimits(dataset.limits()), this::terms, rows);
    }

    /** Whether each column loads on the components. This call reads the matrix about a hundred more times. */
    public List<Significance> columnTests() {
        return ColumnTests.of(outcome, dataset, principal.places().means().times(cut));
    }

    /** Whether the components are other than the solver's own, by a rotation, row weights or protected effects. {@link #diagnostics} are of those. */
    public boolean isTurned() {
        return turn.isPresent();
    }

    /** What centring took from each column, after any normalising. */
    public double[] columnCenters() {
        return frame.centers().clone();
    }

    /** What scaling then divided each column by. It is one for a column that was not scaled, or does not vary. */
    public double[] columnScales() {
        return frame.scales().clone();
    }

    /** The sum of squares of the centred and scaled matrix, over one less than its rows. */
    public double totalVariance() {
        return frame.totalVariance();
    }

    /** The same as {@link #pcaU}, but at rank zero it has PCA's first two scores, for a look at a matrix with no signal. */
    public double[][] leadingPcaU() {
        return rank() > 0
                ? pcaU()
                : outcome.input()
                        .kept()
                        .u()
                        .scatter(outcome.turned(outcome.solution().pca()).u(), 0)
                        .toRows();
    }

    /** For each row of the matrix, the posterior mean of each component, whose true values have a mean square of one. */
    public double[][] u() {
        return frame.places().means().toRows();
    }

    /** For each column of the matrix, the same. */
    public double[][] v() {
        return frame.v().toRows();
    }

    /** The posterior standard deviations of {@link #u}. */
    public double[][] uSd() {
        return frame.places().deviations().toRows();
    }

    /** The posterior standard deviations of {@link #v}. */
    public double[][] vSd() {
        return frame.vSd().toRows();
    }

    /** Plain PCA's scores, at a mean square of one and signed like {@link #u}. */
    public double[][] pcaU() {
        return outcome.pca(Side.U).slice(0, rank()).toRows();
    }

    /** Plain PCA's loadings, at a mean square of one and signed like {@link #v}. */
    public double[][] pcaV() {
        return outcome.pca(Side.V).slice(0, rank()).toRows();
    }

    /**
     * Computes any row of the low-rank matrix by its index, in the input's own units. If entries are missing, this call reads the
     * matrix many more times, to fill them from as many components as predict them best. A Spark matrix that has been closed is filled from the reported ones.
     */
    public IntFunction<double[]> denoisedRows() {
        return Reconstruction.of(outcome, dataset, true);
    }

    /** The same as {@link #denoisedRows}, but without the covariates' effects. */
    public IntFunction<double[]> adjustedRows() {
        IntFunction<double[]> rows = Reconstruction.of(outcome, dataset, false);
        if (turn.isEmpty() || aims.protect().isEmpty()) {
            return rows;
        }
        Block sizes = principal
                .inScoreUnits(principal.loadings())
                .times(turn.get().effects().transpose());
        return Correction.restored(rows, outcome.input(), this::terms, sizes);
    }

    /**
     * Computes any row of the whole matrix less the covariates' effects, with its noise and its gaps, after any normalising. Protected
     * effects stay. It is fastest in order, and one thread may use it.
     */
    public IntFunction<double[]> correctedRows() {
        return Correction.rows(outcome, dataset, aims.protect(), this::terms);
    }

    /**
     * The share of the differences between some labels that was removed with the covariates, if it is over a tenth and more than
     * chance. {@link Oamp.Builder#protect} keeps it. There is a label for each row, and a blank one is none.
     */
    public OptionalDouble confounding(List<String> labels) {
        if (labels.size() != dataset.entries().rows()) {
            throw new InvalidInputException("there are " + labels.size() + " labels for "
                    + dataset.entries().rows() + " rows");
        }
        return stored.effects().isEmpty()
                ? OptionalDouble.empty()
                : Protection.of(aims.protect(), outcome.input())
                        .lostOf(outcome.input().kept().u().stream()
                                .mapToObj(labels::get)
                                .toList());
    }

    /** The share of the variance that each covariate took, beyond those before it. */
    public Map<String, Double> covariateShares() {
        return outcome.input().effects().shares();
    }

    /** For the row total and the share of gaps, where they vary, the share of each component's scores that they explain. */
    public Map<String, List<Double>> associations() {
        return associations;
    }

    /** The related pairs that were found in genotypes, from the closest down. A large cohort is searched only where it matters. */
    public List<Relatives> relatives() {
        return outcome.relatives();
    }

    /** The regions of the genome that were discounted. */
    public List<Region> regions() {
        return outcome.regions();
    }

    /** For each chromosome, the indices of its columns by position. It is empty unless they are variants. */
    public Map<String, int[]> chromosomes() {
        Map<String, int[]> byName = new LinkedHashMap<>();
        Variant.byChromosome(stored.variants())
                .forEach(columns -> byName.put(stored.variants().get(columns[0]).chromosome(), columns));
        return byName;
    }

    /** Plain PCA's scores, in the units of {@link #scores}. */
    public double[][] pcaScores() {
        double unit = outcome.input().matrix().signalUnit()
                / Math.sqrt(outcome.input().kept().u().size());
        Block pca = outcome.pca(Side.U)
                .scaled(c -> unit * outcome.solution().signals().get(c).pcaValue());
        Subset kept = outcome.input().kept().u();
        if (gross.size() > 0) {
            // PCA did not see them either, so they get the places that go with their scores among the others.
            Block ours = principal.places().scores();
            gross.scatterInto(pca, gross.gather(ours).times(Tables.coefficients(kept.gather(ours), kept.gather(pca))));
        }
        return pca.slice(0, rank()).toRows();
    }

    /** The indices of the rows that are far noisier or far larger than the rest. They have scores, and wide error bars. */
    public List<Integer> oddRows() {
        return Vectors.joined(noisyRows, outcome.input().screening().rows()).stream()
                .sorted()
                .toList();
    }

    /** What scores new rows against this fit. */
    public Projector projector() {
        return projector;
    }

    /** The factor on the noise law's singular values. For a learned law, their root mean square. */
    public double noiseScale() {
        return outcome.noiseScale();
    }

    /** About the weakest theta that would stand out from this noise, in a matrix of this size. */
    public double detectionThreshold() {
        return outcome.detectionThreshold();
    }

    /** How the iteration ended. */
    public Status status() {
        return outcome.solution().verdict().status();
    }

    /** Whether the paper's model was used, and passed its tests. */
    public boolean modelFits() {
        return outcome.solution().verdict().accuracy() == Solution.Grounds.PREDICTED;
    }

    /**
     * Whether the accuracies and standard deviations were measured on the data. If not, the model predicted them, and they
     * are as good as it {@linkplain #modelFits fits}.
     */
    public boolean accuracyIsMeasured() {
        return outcome.solution().verdict().accuracy() == Solution.Grounds.MEASURED;
    }

    /** Whether the gain over PCA was measured on held-out columns, or rows under a whitener of those. Under a given model or a surveyed law, it is predicted. */
    public boolean gainIsMeasured() {
        return outcome.solution().model().isEmpty();
    }

    /** The number of steps behind the estimates, after the denoised spectral start. */
    public int iterations() {
        return outcome.solution().verdict().steps();
    }

    /** The engine that ran, which is never {@code AUTO}. */
    public Engine engine() {
        return outcome.solution().verdict().engine();
    }

    /** The kernel that ran: {@code vector} or {@code scalar}. */
    public String kernel() {
        return Kernel.best().name();
    }

    /** The number of products with the matrix, each of which read it once. */
    public int passes() {
        return passes;
    }

    /** Which parts of the method were used, and why. */
    public List<Choice> choices() {
        return List.copyOf(outcome.solution().verdict().decisions());
    }

    /** What to know before trusting the result, in sentences. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(Warnings.about(outcome, noisyRows));
        if (isTurned()
                && warnings.stream()
                        .anyMatch(Pattern.compile("[Cc]omponent.*\\d").asPredicate())) {
            warnings.add(
                    "These warnings number the components as they were before any rotation, row weights or protected effects.");
        }
        if (rank() < stored.rank()
                && stored.rank() == outcome.input().kept().v().size()) {
            warnings.add(
                    "With so few columns, the axes were chosen among all directions. That leaves no noise to measure, so the error bars are zero.");
        }
        return List.copyOf(warnings);
    }

    /** The spectrum, the priors and the course of the iteration. */
    public Diagnostics diagnostics() {
        return new OutcomeDiagnostics(outcome);
    }

    Outcome outcome() {
        return outcome;
    }

    ReportedAxes principal() {
        return principal;
    }

    /** The design's terms in a row, less their means. A row that has no values gets zeros. */
    private double[] terms(int row) {
        Design design = outcome.input().effects().design();
        int kept = outcome.input().kept().u().indexOf(row);
        if (kept >= 0) {
            return design.centred(Subset.range(design.values().length(), kept, kept + 1))
                    .row(0);
        }
        return gross.indexOf(row) < 0 ? new double[design.terms().size()] : grossTerms.row(gross.indexOf(row));
    }

    /** The same in all the rows. */
    private Block terms() {
        Block all = outcome.input()
                .kept()
                .u()
                .scatter(outcome.input().effects().design().centred(), 0);
        gross.scatterInto(all, grossTerms);
        return all;
    }

    private Covariates covariatesOf(Subset rows) {
        return new Covariates(outcome.input().recipe().covariates().stream()
                .map(own -> own.in(dataset.rowNames(), rows))
                .toList());
    }

    /** Empty if there are no such rows. */
    private Optional<Projection> scoredAsNew(StoredFit fit, Subset rows) {
        if (rows.size() == 0) {
            return Optional.empty();
        }
        Entries cells = outcome.input().dataset().entries();
        Block entries = cells.read(rows, Subset.whole(cells.columns()));
        return Optional.of(
                new Projector(fit, Optional.empty()).project(Matrix.of(entries.toRows()), covariatesOf(rows), 1));
    }
}

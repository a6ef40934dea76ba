package org.oamp;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.oamp.common.Choice;
import org.oamp.common.Component;
import org.oamp.common.Diagnostics;
import org.oamp.common.Engine;
import org.oamp.common.Region;
import org.oamp.common.Relatives;
import org.oamp.common.Status;
import org.oamp.data.Dataset;
import org.oamp.data.Variant;
import org.oamp.diagnostics.OutcomeDiagnostics;
import org.oamp.diagnostics.Warnings;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.outcome.Outcome;
import org.oamp.outcome.Reconstruction;
import org.oamp.projection.FittedRows;
import org.oamp.projection.Places;
import org.oamp.projection.StoredFit;
import org.oamp.solver.Solution;
import org.oamp.storing.Storing;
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
    private final List<Component> components;
    private final Places places;
    private final StoredFit stored;
    private final Dataset dataset;
    private final int passes;

    /** The dataset is the user's own, which outlives what the solve made of it on a cluster. */
    Fit(Outcome outcome, Dataset dataset) {
        this.outcome = outcome;
        this.dataset = dataset;
        components = outcome.components();
        stored = Storing.of(outcome);
        places = withGrossRows(outcome.places());
        passes = outcome.input().matrix().operator().passes();
    }

    /** The number of components. */
    public int rank() {
        return components.size();
    }

    /** The components, from the strongest down. */
    public List<Component> components() {
        return components;
    }

    /** For each row, its place on each component, in the units of the centred and scaled matrix, as PCA gives it. */
    public double[][] scores() {
        return stored.inScoreUnits(places.scores()).toRows();
    }

    /** The standard deviations of {@link #scores}. */
    public double[][] scoresSd() {
        return stored.inScoreUnits(places.scoreDeviations()).toRows();
    }

    /** For each column, its weight in each component. A component has unit length. */
    public double[][] loadings() {
        return outcome.means(Side.V).normalized().toRows();
    }

    /** What centring took from each column, after any normalising. */
    public double[] columnCenters() {
        return stored.columns().stream().mapToDouble(StoredFit.Column::offset).toArray();
    }

    /** What scaling then divided each column by. It is one for a column that was not scaled, or does not vary. */
    public double[] columnScales() {
        return stored.columns().stream()
                .mapToDouble(column -> column.spread() > 0 ? column.spread() : 1)
                .toArray();
    }

    /** The sum of squares of the centred and scaled matrix, over one less than its rows. */
    public double totalVariance() {
        return outcome.totalVariance();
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
        return places.means().toRows();
    }

    /** For each column of the matrix, the same. */
    public double[][] v() {
        return outcome.means(Side.V).toRows();
    }

    /** The posterior standard deviations of {@link #u}. */
    public double[][] uSd() {
        return places.deviations().toRows();
    }

    /** The posterior standard deviations of {@link #v}. */
    public double[][] vSd() {
        return outcome.deviations(Side.V).toRows();
    }

    /** Plain PCA's scores, at a mean square of one and signed like {@link #u}. */
    public double[][] pcaU() {
        return outcome.pca(Side.U).toRows();
    }

    /** Plain PCA's loadings, at a mean square of one and signed like {@link #v}. */
    public double[][] pcaV() {
        return outcome.pca(Side.V).toRows();
    }

    /**
     * Computes any row of the low-rank matrix by its index, in the input's own units. If cells are missing, this call reads the
     * matrix many more times, to fill them from as many components as predict them best. A Spark matrix that has been closed is filled from the reported ones.
     */
    public IntFunction<double[]> denoisedRows() {
        return Reconstruction.of(outcome, dataset, true);
    }

    /** The same as {@link #denoisedRows}, but without the covariates' effects. */
    public IntFunction<double[]> adjustedRows() {
        return Reconstruction.of(outcome, dataset, false);
    }

    /** The share of the variance that each covariate took, beyond those before it. */
    public Map<String, Double> covariateShares() {
        return outcome.input().effects().shares();
    }

    /** For the row total and the share of gaps, where they vary, the share of each component's scores that they explain. */
    public Map<String, List<Double>> associations() {
        return outcome.associations();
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
        // PCA did not see a gross row either, so it gets the place that goes with its scores among the others.
        Block fitted = outcome.input().kept().u().gather(places.scores());
        SmallMatrix turn = fitted.orthonormalizer();
        SmallMatrix toPca =
                turn.times(fitted.times(turn).inner(outcome.input().kept().u().gather(pca)));
        grossRows().scatterInto(pca, grossRows().gather(places.scores()).times(toPca));
        return pca.toRows();
    }

    /** The indices of the rows that are far noisier or far larger than the rest. They have scores, and wide error bars. */
    public List<Integer> oddRows() {
        return IntStream.concat(outcome.noisyRows(), grossRows().stream())
                .sorted()
                .boxed()
                .toList();
    }

    /** What scores new rows against this fit. */
    public Projector projector() {
        return new Projector(stored, Optional.of(new FittedRows(outcome.fingerprints(), places)));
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

    /** Whether the gain over PCA was measured on held-out columns. Under a given model or a surveyed law, it is predicted. */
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
        return Warnings.about(outcome);
    }

    /** The spectrum, the priors and the course of the iteration. */
    public Diagnostics diagnostics() {
        return new OutcomeDiagnostics(outcome);
    }

    Outcome outcome() {
        return outcome;
    }

    private Subset grossRows() {
        return Subset.where(
                dataset.cells().rows(), Set.copyOf(outcome.input().screening().rows())::contains);
    }

    /** Rows that were too large to be fitted are scored as new ones. */
    private Places withGrossRows(Places fitted) {
        Subset gross = grossRows();
        if (gross.size() > 0) {
            Dataset input = outcome.input().dataset();
            Block rows = input.cells().entries(gross, Subset.whole(input.cells().columns()), Workers.SERIAL);
            Covariates covariates = new Covariates(outcome.input().recipe().covariates().stream()
                    .map(own -> own.in(input.rowNames(), gross))
                    .toList());
            gross.scatterInto(
                    fitted.all(),
                    new Projector(stored, Optional.empty())
                            .project(Matrix.of(rows.toRows()), covariates, 1)
                            .places()
                            .all());
        }
        return fitted;
    }
}

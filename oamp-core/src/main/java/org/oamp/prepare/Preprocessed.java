package org.oamp.prepare;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.oamp.common.Axis;
import org.oamp.common.Gaps;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Normalization;
import org.oamp.data.Dataset;
import org.oamp.data.Entries;
import org.oamp.data.Reweighable;
import org.oamp.data.ScatteredValues;
import org.oamp.data.ScatteredValues.Placed;
import org.oamp.data.Variant;
import org.oamp.numerics.censored.CensoredGaussian;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.operator.Adjustment;
import org.oamp.prepare.operator.Margins;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** A user's matrix, normalised, screened, without the rows and columns that say nothing, and prepared for the engines. */
public final class Preprocessed {
    /** The weights divide by the values' size, and must stay well below the largest double. */
    private static final double SMALLEST_SCALE = 1e-290;

    private final Dataset dataset;
    private final Recipe recipe;
    private final List<String> loggedValues;
    private final Optional<Counts> counts;
    private final double targetTotal;
    private final Screening screening;
    private final Kept kept;
    private final LowValues low;
    private final boolean gapsSeemLow;

    /** What is left of some entries without the lines that say nothing, and its preparation. */
    private record Kept(
            Sides<Subset> lines,
            LineRanges ranges,
            Map<Integer, Double> divisors,
            PreparedMatrix matrix,
            Reweighting reweighting) {}

    /** Refuses a matrix that has nothing left once it is centred. */
    public Preprocessed(Dataset dataset, Recipe recipe) {
        this.dataset = dataset;
        this.recipe = recipe;
        Entries entries = dataset.entries();
        if (Math.min(entries.rows(), entries.columns()) < 2) {
            throw new InvalidInputException("the matrix is too small: it is " + entries.rows() + " x "
                    + entries.columns() + ", and components need at least 2 rows and 2 columns");
        }
        if (entries.largest() > 0 && entries.largest() < SMALLEST_SCALE) {
            throw new InvalidInputException("the values are too small to compute with: the largest is "
                    + entries.largest() + "; multiply them by a power of ten");
        }
        boolean isCounted = recipe.normalization() == Normalization.LOG_COUNTS;
        counts = isCounted ? Optional.of(new Counts(entries)) : Optional.empty();
        targetTotal = counts.map(Counts::medianTotal).orElse(0.0);
        loggedValues = LoggedValues.about(dataset.entries(), targetTotal);
        entries = targetTotal > 0 ? counts.orElseThrow().logarithms(targetTotal) : entries;
        boolean logged = recipe.normalization() == Normalization.LOG;
        entries = logged ? LoggedValues.of(entries) : entries;
        boolean censored = recipe.gaps().equals(Optional.of(Gaps.LOW));
        if (censored && dataset.genotypes()) {
            throw new InvalidInputException(
                    "a missing call lies below no limit, so the setting 'gaps' cannot be low for genotypes");
        }
        ScatteredValues stated = dataset.limits().changed(this::normalized);
        boolean isStated = censored || !stated.isEmpty();
        boolean mayBeLow = !isStated && recipe.gaps().isEmpty() && entries.missingCount() > 0 && !dataset.genotypes();
        Optional<DetectionLimit> limit =
                isStated || mayBeLow ? Optional.of(new DetectionLimit(entries)) : Optional.empty();
        gapsSeemLow = mayBeLow && limit.orElseThrow().isLikely();
        List<CensoredGaussian> cuts =
                isStated || gapsSeemLow ? limit.orElseThrow().fills(entries, logged) : List.of();
        boolean areLow = censored || (gapsSeemLow && limit.orElseThrow().isCutOff());
        cuts = areLow ? cuts : Vectors.each(cuts, CensoredGaussian::atRandom);
        low = areLow || isStated ? LowValues.of(entries, cuts, stated, basisOfAllRows()) : LowValues.NONE;
        entries = areLow || isStated ? entries.changedByPlace(low::filled) : entries;
        LineRanges ranges = ranges(entries);
        List<Screening.GrossEntry> gross = screens() ? Screening.grossEntries(entries, ranges) : List.of();
        if (!gross.isEmpty()) {
            Stream<Placed> gaps = gross.stream().map(own -> new Placed(own.row(), own.column(), Double.NaN));
            entries = entries.changedByPlace(ScatteredValues.of(gaps)::at);
            ranges = ranges(entries);
        }
        Kept all = keep(entries, ranges, Subset.whole(entries.rows()));
        List<Integer> wild = screens()
                ? Vectors.each(Screening.grossRows(all.matrix.margins().u()), all.lines.u()::get)
                : List.of();
        Subset tame = Subset.where(entries.rows(), row -> Collections.binarySearch(wild, row) < 0);
        Optional<Kept> rest = wild.isEmpty() ? Optional.empty() : keepOnly(tame, entries);
        kept = rest.orElse(all);
        screening = new Screening(gross, kept.divisors, rest.isPresent() ? wild : List.of());
    }

    /** The matrix as the user gave it. */
    public Dataset dataset() {
        return dataset;
    }

    public Recipe recipe() {
        return recipe;
    }

    public List<String> loggedValues() {
        return loggedValues;
    }

    public Screening screening() {
        return screening;
    }

    public boolean hasLowGaps() {
        return !low.columns().isEmpty();
    }

    public LowValues low() {
        return low;
    }

    /** The most that a gap is estimated to be, after normalising, or NaN if it is not low. */
    public double ceiling(int row, int column) {
        double fill = low.filled(row, column, Double.NaN);
        return Double.isNaN(fill) ? normalized(row, column, dataset.limits().at(row, column, fill)) : fill;
    }

    /** Whether gaps follow low values, though the user has said nothing of them. */
    public boolean gapsSeemLow() {
        return gapsSeemLow;
    }

    public LineRanges ranges() {
        return kept.ranges;
    }

    public Effects effects() {
        return kept.reweighting.effects();
    }

    /** Each row's total in the user's matrix, over the largest value. A gap counts as its column's mean. */
    public double[] rowTotals() {
        Entries entries = dataset.entries();
        Sides<Adjustment> none =
                new Sides<>(entries.shards().length(), entries.shards().count()).map(Adjustment::new);
        return Margins.totals(entries.shards(), none, entries.largest(), false)
                .get(entries.indexesLines(Axis.ROWS) ? Side.V : Side.U);
    }

    /** The total that each row's counts were scaled to, or zero if they were not. */
    public double targetTotal() {
        return targetTotal;
    }

    /** A normalised entry of this row, in the input's own units. */
    public double restored(int row, double value) {
        return targetTotal > 0
                ? Math.max(0, Math.expm1(value)) * counts.orElseThrow().totals()[row] / targetTotal
                : recipe.normalization() == Normalization.LOG ? Math.exp(value) : value;
    }

    /** The rows and the columns that are solved for. */
    public Sides<Subset> kept() {
        return kept.lines;
    }

    public Entries keptEntries() {
        return kept.matrix.basis().entries();
    }

    public PreparedMatrix matrix() {
        return kept.matrix;
    }

    /** Tells a listener the number of each pass as it starts, in place of any earlier one. */
    public void onEachPass(IntConsumer listener) {
        kept.matrix.basis().passes().tell(listener);
    }

    public Reweighable reweighable() {
        return kept.reweighting;
    }

    /** How the kept rows and columns were prepared. */
    public Sides<Margin> margins() {
        return kept.matrix.margins();
    }

    /** What is taken from each kept row and column in all, given what a solver has added on the operator's sides. */
    public Sides<double[]> offsets(Sides<double[]> added) {
        return kept.reweighting.storedOffsets(added).ledBy(matrix().shorter());
    }

    /** The least and the most that a column holds, as far as that is known. */
    public double[] bounds(int column) {
        double[] unknown = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        return hasRanges() ? kept.ranges.bounds(column) : dataset.genotypes() ? new double[] {0, 2} : unknown;
    }

    public double normalized(int row, int column, double value) {
        return targetTotal > 0
                ? Counts.logarithm(value, counts.orElseThrow().totals()[row], targetTotal)
                : recipe.normalization() == Normalization.LOG ? LoggedValues.of(row, column, value) : value;
    }

    private Block basisOfAllRows() {
        Subset all = Subset.whole(dataset.entries().rows());
        return Design.of(recipe.covariates(), dataset.rowNames(), all).basis().dense();
    }

    /** Calls cannot be gross. */
    private boolean screens() {
        return recipe.screen() && hasRanges();
    }

    /** Ranges take a pass. They are of no use for calls, or where the noise is said to follow a law and nothing is centred. */
    private boolean hasRanges() {
        return !dataset.genotypes() && (recipe.screen() || recipe.center() != Axis.NONE);
    }

    private LineRanges ranges(Entries entries) {
        return hasRanges() ? LineRanges.withRanges(entries) : LineRanges.of(entries);
    }

    /** Empty if the other rows hold all the variation. */
    private Optional<Kept> keepOnly(Subset rows, Entries entries) {
        Entries rest = entries.select(rows, Subset.whole(entries.columns()), Workers.idle());
        LineRanges ranges = ranges(rest);
        return ranges.varying(Axis.COLUMNS).size() == 0 ? Optional.empty() : Optional.of(keep(rest, ranges, rows));
    }

    /** The entries are the given rows of the user's matrix. */
    private Kept keep(Entries entries, LineRanges ranges, Subset given) {
        // Once the columns are centred, a row of equal entries says as much as any other.
        Subset rows = recipe.center() == Axis.COLUMNS && recipe.scale() != Axis.ROWS
                ? Subset.where(entries.rows(), row -> ranges.holdsValues(row, targetTotal == 0))
                : ranges.varying(Axis.ROWS);
        Subset columns = ranges.varying(Axis.COLUMNS);
        if (rows.size() == 0 || columns.size() == 0) {
            throw new InvalidInputException("the matrix has no variation: every "
                    + (columns.size() == 0 ? "column" : "row") + " is constant or missing");
        }

        Map<Integer, Double> divisors =
                screens() && recipe.scale() != Axis.COLUMNS ? Screening.grossColumns(ranges.columnRanges()) : Map.of();
        Entries kept = rows.isWhole() && columns.isWhole() ? entries : entries.select(rows, columns, Workers.idle());
        IntToDoubleFunction weight = column -> 1 / divisors.getOrDefault(columns.get(column), 1.0);
        PreparedMatrix matrix = new Preparation(kept, weight).run(recipe.center(), recipe.scale());
        Subset keptRows = new Subset(
                dataset.entries().rows(), rows.stream().map(given::get).toArray());
        double[] rarities = Vectors.of(columns.size(), j -> {
            double mean = matrix.margins().v().offsets()[j];
            double[] ends = ranges.bounds(columns.get(j));
            double ratio = dataset.genotypes() ? Math.min(mean, 2 - mean) : (ends[1] - mean) / (mean - ends[0]);
            boolean isKnown = recipe.center() == Axis.COLUMNS && ratio > 0 && Double.isFinite(ratio);
            return isKnown ? Math.max(ratio, 1 / ratio) : 0;
        });
        List<Variant> variants = dataset.variants();
        List<int[]> chromosomes = Variant.byChromosome(variants.isEmpty() ? variants : columns.each(variants::get));
        Reweighting.Variables known = new Reweighting.Variables(rarities, dataset.genotypes(), chromosomes);
        Design design = Design.of(recipe.covariates(), dataset.rowNames(), keptRows);
        Reweighting reweighting = new Reweighting(matrix, recipe, known, design);
        return new Kept(new Sides<>(keptRows, columns), ranges, divisors, matrix, reweighting);
    }
}

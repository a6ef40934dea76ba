package org.oamp.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.oamp.common.Axis;
import org.oamp.common.Normalization;
import org.oamp.data.Cells;
import org.oamp.data.Operator;
import org.oamp.data.Reweighable;
import org.oamp.data.Sums;
import org.oamp.data.Variant;
import org.oamp.data.storage.CellSample;
import org.oamp.data.storage.Passes;
import org.oamp.data.storage.Repair;
import org.oamp.data.storage.Shards;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;
import org.oamp.prepare.operator.AdjustedEntries;
import org.oamp.prepare.operator.Adjustment;
import org.oamp.prepare.operator.Margins;
import org.oamp.prepare.operator.StoredOperator;
import org.oamp.prepare.operator.UpdatedOperator;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** Stored cells under other weights and repairs than they were prepared with. U's side is the positions, and V's the lines. */
final class Reweighting implements Reweighable {
    /** So many cells give a mean square to about 1%, even in heavy tails. */
    private static final double SAMPLED_CELLS = 200_000;

    /** Odd, and so seldom in step with a period of the data. */
    private static final int SHORTEST_PERIOD = 11;

    private final PreparedMatrix prepared;
    private final Preparation.Foundation basis;
    private final Recipe recipe;
    private final double[] columnRanges;
    private final boolean genotypes;
    private final List<Variant> variants;
    private final GapPattern gaps;
    private final Cells cells;
    private final Effects effects;
    private final Sides<Margin> margins;

    /** The product of a cell's two is the share of such cells that is observed. */
    private final Sides<double[]> shares;

    /** The ranges and the variants may be empty. */
    Reweighting(
            PreparedMatrix prepared,
            Recipe recipe,
            double[] columnRanges,
            boolean genotypes,
            List<Variant> variants,
            Design design) {
        this.genotypes = genotypes;
        this.variants = variants;
        this.prepared = prepared;
        this.recipe = recipe;
        this.columnRanges = columnRanges;
        basis = prepared.basis();
        cells = basis.cells();
        gaps = new GapPattern(cells, basis.workers());
        margins = new Sides<>(prepared.rows(), prepared.columns()).ledBy(prepared.shorter());
        shares = margins.map(margin -> margin.each(line -> line.share() * Math.sqrt(prepared.observedShare())));
        Treatment even = new Treatment(margins.map(margin -> margin.each(any -> 1)), LowRank.none(prepared.operator()));
        effects = new Effects(
                design,
                prepared.shorter(),
                cells.columns(),
                () -> centred(even, even.gains(), CellSample.NONE, false),
                gaps);
    }

    Effects effects() {
        return effects;
    }

    @Override
    public Side samples() {
        return prepared.shorter();
    }

    @Override
    public Sides<Block> design() {
        return Sides.of(side -> !averaged().equals(Optional.of(side))
                ? Block.zero(shares.get(side).length, 0)
                : side == samples() ? effects.design().basis() : Design.ones(shares.get(side).length));
    }

    @Override
    public View prepared() {
        Treatment plain = new Treatment(
                margins.map(margin -> margin.each(line -> line.gain() / margin.rootMeanSquareGain())),
                LowRank.none(prepared.operator()));
        if (!effects.design().terms().isEmpty()) {
            return view(plain);
        }
        Sides<double[]> offsets = plain.fit().offsets();
        Sides<Adjustment> adjustments = adjustments(weights(plain), offsets);
        Arrays.setAll(adjustments.v().weights, j -> adjustments.v().weights[j] / basis.magnitude());
        return new View(
                prepared.operator(),
                margins.map(margin -> margin.each(Margin.Line::energy)),
                offsets,
                new AdjustedEntries(cells.shards(), adjustments, basis.workers()));
    }

    /** The side along which means were taken out, if any were. */
    private Optional<Side> averaged() {
        return recipe.center() == Axis.NONE
                ? Optional.empty()
                : Optional.of(
                        recipe.center() == Axis.COLUMNS ? samples() : samples().other());
    }

    @Override
    public double missingShare() {
        return 1 - prepared.observedShare();
    }

    @Override
    public Sides<double[]> shares() {
        return margins.map(margin -> margin.each(Margin.Line::share));
    }

    @Override
    public Sides<double[]> peakedness() {
        List<Margin.Line> columns = prepared.columns().lines();
        double[] ratios = new double[columns.size()];
        for (int j = 0; j < columnRanges.length && recipe.scale() != Axis.ROWS; j++) {
            Margin.Line column = columns.get(j);
            double range = columnRanges[j] / column.spread() / prepared.noiseUnit() * column.weight();
            ratios[j] = column.energy() > 0 ? range * range * cells.rows() / column.energy() : 0;
        }
        return new Sides<>(new double[cells.rows()], ratios).ledBy(samples());
    }

    @Override
    public boolean isCounted() {
        return recipe.normalization() == Normalization.LOG_COUNTS || genotypes;
    }

    @Override
    public boolean isGenotypes() {
        return genotypes;
    }

    @Override
    public List<int[]> sequences(Side side) {
        return side == samples() || variants.isEmpty()
                ? List.of(IntStream.range(0, shares.get(side).length).toArray())
                : Variant.byChromosome(variants);
    }

    @Override
    public List<Kin> relatives(Subset people) {
        return Kinship.among(cells, people, basis.workers());
    }

    @Override
    public int groups() {
        return gaps.groups();
    }

    @Override
    public Block observedSums(Block byVariable) {
        return gaps.observedSums(
                        samples(), byVariable.rowsDivided(shares.get(samples().other())))
                .rowsDivided(shares.get(samples()));
    }

    @Override
    public View view(Treatment treatment) {
        return effects.removedFrom(withFit(effects.addedTo(treatment)), treatment);
    }

    private View withFit(Treatment treatment) {
        Sides<double[]> weights = weights(treatment);
        View stored = centred(treatment, weights, CellSample.NONE, true);
        Sides<Block> update = update(treatment, weights);
        if (update.u().width() == 0) {
            return stored;
        }
        UpdatedOperator operator = new UpdatedOperator(stored.operator(), stored.energies(), update);
        return new View(
                operator,
                operator.energies(),
                stored.offsets(),
                stored.entries().plus(update));
    }

    /** What the residuals are multiplied by. */
    private Sides<double[]> weights(Treatment treatment) {
        Sides<double[]> weights = treatment.gains().with(shares, Reweighting::quotients);
        Arrays.setAll(
                weights.v(), line -> weights.v()[line] / treatment.clipping().inside());
        return weights;
    }

    /** The stored lines hold the fit at the residuals' weights, and these factors' product brings it to the gains. */
    private Sides<Block> update(Treatment treatment, Sides<double[]> weights) {
        int rank = missingShare() == 0 && !treatment.clipping().cuts()
                ? 0
                : treatment.fit().rank();
        Sides<Block> factors = treatment.fit().factors().map(all -> all.slice(0, rank));
        Sides<Block> wanted = factors.with(treatment.gains(), Block::rowsScaled);
        Sides<Block> held = factors.with(weights, Block::rowsScaled);
        return new Sides<>(
                wanted.u().append(held.u().scaled(c -> -1)), wanted.v().append(held.v()));
    }

    @Override
    public View filled(Treatment treatment, boolean holdOutSample) {
        return effects.removedFrom(
                centred(
                        effects.addedTo(treatment),
                        treatment.gains(),
                        holdOutSample ? sample() : CellSample.NONE,
                        false),
                treatment);
    }

    @Override
    public double[] sampledResiduals(Treatment treatment) {
        Treatment whole = effects.addedTo(treatment);
        Repair repair = repair(whole, whole.fit().offsets(), CellSample.NONE);
        Sides<double[]> weights = cellWeights(treatment);
        double[] byPosition = weights.u();
        double[] byLine = weights.v();
        CellSample sample = sample();
        double magnitude = basis.magnitude();
        Shards.Task<Block> task = shard -> {
            DoubleStream.Builder residuals = DoubleStream.builder();
            DoubleStream.Builder values = DoubleStream.builder();
            double[] cell = new double[1];
            for (int line = shard.from(); line < shard.to(); line++) {
                for (int at = sample.first(line); at < shard.length(); at += sample.period()) {
                    shard.readWithGaps(line, at, at + 1, cell);
                    if (!Double.isNaN(cell[0])) {
                        values.add(cell[0]);
                        residuals.add((cell[0] - repair.fitAt(line, at)) / magnitude * byLine[line] * byPosition[at]);
                    }
                }
            }
            double[] observed = values.build().toArray();
            return new Block(observed.length, residuals.build().toArray(), observed);
        };
        Block found = cells.shards().reduce(task, Block::above, basis.workers());
        // Among so many zeros the other entries are events, and no tail.
        return 2 * Arrays.stream(found.vector(1)).filter(value -> value == 0).count() > found.length()
                ? new double[0]
                : found.vector(0);
    }

    private CellSample sample() {
        return new CellSample(
                Math.max(SHORTEST_PERIOD, (int) ((double) cells.rows() * cells.columns() / SAMPLED_CELLS)) | 1);
    }

    /** Takes out the means under the new weights, or else the noisiest lines would set them. */
    private View centred(Treatment treatment, Sides<double[]> weights, CellSample heldOut, boolean offsetGaps) {
        Sides<double[]> offsets = averaged()
                .map(over -> recentred(treatment, weights, heldOut, offsetGaps, over))
                .orElse(treatment.fit().offsets());
        Passes lines = repaired(treatment, offsets, heldOut);
        Sides<Adjustment> adjustments = adjustments(weights, offsets);
        Sides<double[]> energies = margins(lines, adjustments, true)
                .with(adjustments, (totals, own) -> products(products(totals, own.weights), own.weights));
        double[] lineWeights = adjustments.v().weights;
        Arrays.setAll(lineWeights, j -> lineWeights[j] / basis.magnitude());
        Operator operator = new StoredOperator(
                lines, adjustments, Arrays.stream(energies.u()).sum(), basis.passes(), basis.workers());
        return new View(
                basis.suitsFloat() ? operator : operator.inDoublePrecision(),
                energies,
                offsets,
                new AdjustedEntries(lines, adjustments, basis.workers()));
    }

    private Sides<double[]> recentred(
            Treatment treatment, Sides<double[]> weights, CellSample heldOut, boolean offsetGaps, Side over) {
        Sides<double[]> offsets = treatment.fit().offsets();
        Side own = over.other();
        // A residual counts by its weight times its line's gain. Margins squares what it is given.
        double[] gains = treatment.gains().get(over);
        double[] roots = Arrays.stream(products(gains, weights.get(over)))
                .map(Math::sqrt)
                .toArray();
        Sides<Adjustment> adjustments = adjustments(new Sides<>(roots, weights.get(own)).ledBy(over), offsets);
        double[] sums = margins(repaired(treatment, offsets, heldOut), adjustments, false)
                .get(own);
        double[] crossing = adjustments.get(over).weights;
        double total = Block.dot(crossing, crossing);
        double[] scales = basis.scales().get(own);
        double[] observed = margins.get(own)
                .each(line -> offsetGaps && treatment.fit().rank() > 0
                        ? line.share()
                                * prepared.observedShare()
                                * treatment.clipping().inside()
                        : 1);
        // The fit's own mean is not a residual, and is not made up for.
        Block fitted = treatment
                .fit()
                .factors()
                .get(own)
                .times(treatment
                        .fit()
                        .factors()
                        .get(over)
                        .inner(new Block(
                                gains.length,
                                quotients(
                                        products(crossing, crossing),
                                        basis.scales().get(over)))));
        double[] moved = new double[sums.length];
        double perCell = Arrays.stream(basis.scales().get(over)).average().orElseThrow();
        Arrays.setAll(moved, i -> {
            double mean = sums[i] / total * scales[i];
            double ofFit = fitted.get(i, 0) / total;
            return offsets.get(own)[i] + (observed[i] > 0 ? perCell * (ofFit + (mean - ofFit) / observed[i]) : 0);
        });
        return new Sides<>(offsets.get(over), moved).ledBy(over);
    }

    /** What is taken from the stored cells of each line and position, for these offsets. */
    Sides<double[]> storedOffsets(Sides<double[]> offsets) {
        return Sides.of(side -> {
            double perCell =
                    Arrays.stream(basis.scales().get(side.other())).average().orElseThrow();
            double[] moved = quotients(offsets.get(side), basis.scales().get(side));
            List<Margin.Line> lines = margins.get(side).lines();
            Arrays.setAll(moved, i -> lines.get(i).offset() + moved[i] / perCell * basis.magnitude());
            return moved;
        });
    }

    private Sides<Adjustment> adjustments(Sides<double[]> weights, Sides<double[]> offsets) {
        return storedOffsets(offsets).with(weights.with(basis.scales(), Reweighting::products), Adjustment::new);
    }

    private Sides<double[]> margins(Passes lines, Sides<Adjustment> adjustments, boolean squared) {
        Sums totals =
                new Margins(adjustments.v(), adjustments.u(), basis.magnitude(), squared).over(lines, basis.workers());
        return new Sides<>(totals.byPosition().vector(0), totals.byLine().vector(0));
    }

    private Passes repaired(Treatment treatment, Sides<double[]> offsets, CellSample heldOut) {
        boolean filling = missingShare() > 0 && (treatment.fit().rank() > 0 || heldOut.period() > 0);
        return filling || treatment.clipping().cuts()
                ? repair(treatment, offsets, heldOut).of(cells.shards())
                : cells.shards();
    }

    private Repair repair(Treatment treatment, Sides<double[]> offsets, CellSample heldOut) {
        Sides<Block> factors = treatment
                .fit()
                .factors()
                .with(basis.scales(), (block, scales) -> block.rowsScaled(inverses(scales, 1)));
        Sides<Block> stored = storedOffsets(offsets).map(each -> new Block(each.length, each));
        Sides<Block> ones = stored.map(block -> Block.of(block.length(), 1, (i, only) -> 1));
        Sides<double[]> weights = cellWeights(treatment);
        int bounds = treatment.clipping().cuts() ? 1 : 0;
        return new Repair(
                factors.v().scaled(c -> basis.magnitude()).append(stored.v()).append(ones.v()),
                factors.u().append(ones.u()).append(stored.u()),
                new Block(
                                weights.v().length,
                                inverses(weights.v(), treatment.clipping().bound() * basis.magnitude()))
                        .slice(0, bounds),
                new Block(weights.u().length, inverses(weights.u(), 1)).slice(0, bounds),
                heldOut);
    }

    /** What evens out the noise of single observed cells. */
    private Sides<double[]> cellWeights(Treatment treatment) {
        return treatment
                .gains()
                .with(
                        shares,
                        (gains, observed) -> quotients(
                                gains, Arrays.stream(observed).map(Math::sqrt).toArray()))
                .with(basis.scales(), Reweighting::products);
    }

    private static double[] products(double[] one, double[] other) {
        return new Block(one.length, one).rowsScaled(other).vector(0);
    }

    /** A line with no weight, or no cells, keeps none. */
    private static double[] quotients(double[] one, double[] other) {
        return products(one, inverses(other, 1));
    }

    private static double[] inverses(double[] values, double numerator) {
        return Arrays.stream(values)
                .map(value -> value == 0 ? 0 : numerator / value)
                .toArray();
    }
}

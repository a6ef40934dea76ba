package org.oamp.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.oamp.common.Axis;
import org.oamp.common.Normalization;
import org.oamp.data.Entries;
import org.oamp.data.Reweighable;
import org.oamp.data.storage.EntrySample;
import org.oamp.data.storage.Passes;
import org.oamp.data.storage.Repair;
import org.oamp.data.storage.Shards;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.prepare.operator.AdjustedEntries;
import org.oamp.prepare.operator.Adjustment;
import org.oamp.prepare.operator.Margins;
import org.oamp.prepare.operator.UpdatedOperator;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** Stored entries under other weights and repairs than they were prepared with. U's side is the positions, and V's the lines. */
final class Reweighting implements Reweighable {
    /** So many entries give a mean square to about 1%, even in heavy tails. */
    private static final double SAMPLED_ENTRIES = 200_000;

    /** Odd, and so seldom in step with a period of the data. */
    private static final int SHORTEST_PERIOD = 11;

    private final PreparedMatrix prepared;
    private final Preparation.Foundation basis;
    private final Recipe recipe;
    private final Variables columns;
    private final GapPattern gaps;
    private final Entries cells;
    private final Effects effects;
    private final Sides<Margin> margins;

    /** The product of an entry's two is the share of such entries that is observed. */
    private final Sides<double[]> shares;

    /** The chromosomes are none unless the columns are variants. */
    @SuppressWarnings("ArrayRecordComponent")
    record Variables(double[] rarities, boolean areGenotypes, List<int[]> chromosomes) {}

    Reweighting(PreparedMatrix prepared, Recipe recipe, Variables columns, Design design) {
        this.prepared = prepared;
        this.recipe = recipe;
        this.columns = columns;
        basis = prepared.basis();
        cells = basis.entries();
        gaps = new GapPattern(cells);
        margins = prepared.margins().ledBy(prepared.shorter());
        shares = margins.map(margin -> Vectors.scaled(Math.sqrt(prepared.observedShare()), margin.shares()));
        Transform even = new Transform(shares.map(own -> Vectors.ones(own.length)), LowRank.none(prepared.operator()));
        Supplier<View> plain = () -> centred(even, even.gains(), EntrySample.NONE, false);
        effects = new Effects(design, prepared.shorter(), cells.columns(), plain, gaps);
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
        Block regressed = effects.design().basis();
        Block byRow = regressed.slice(0, recipe.center() == Axis.COLUMNS ? regressed.width() : 0);
        Block byColumn = Design.ones(cells.columns()).slice(0, recipe.center() == Axis.ROWS ? 1 : 0);
        return new Sides<>(byRow, byColumn).ledBy(samples());
    }

    @Override
    public View prepared() {
        Transform plain = new Transform(margins.map(Margin::gains), LowRank.none(prepared.operator()));
        if (!effects.design().terms().isEmpty()) {
            return view(plain);
        }
        Sides<double[]> offsets = plain.fit().offsets();
        EntryReader entries = entries(cells.shards(), adjustments(weights(plain), offsets));
        return new View(prepared.operator(), margins.map(Margin::energies), offsets, entries);
    }

    @Override
    public double missingShare() {
        return 1 - prepared.observedShare();
    }

    @Override
    public Sides<double[]> shares() {
        return margins.map(Margin::shares);
    }

    @Override
    public Sides<double[]> rarities() {
        return new Sides<>(new double[cells.rows()], columns.rarities).ledBy(samples());
    }

    @Override
    public boolean isCounted() {
        return recipe.normalization() == Normalization.LOG_COUNTS || isGenotypes();
    }

    @Override
    public boolean isGenotypes() {
        return columns.areGenotypes;
    }

    @Override
    public List<int[]> sequences(Side side) {
        return side == samples() || columns.chromosomes.isEmpty()
                ? List.of(IntStream.range(0, shares.get(side).length).toArray())
                : columns.chromosomes;
    }

    @Override
    public List<Kin> relatives(Subset people) {
        return Kinship.among(cells, order(samples().other()), people);
    }

    @Override
    public int groups() {
        return gaps.groups();
    }

    @Override
    public IntFunction<SmallMatrix> observedGrams(Block byVariable) {
        Block madeUp = byVariable.rowsDivided(Vectors.map(shares.get(samples().other()), Math::sqrt));
        IntFunction<SmallMatrix> grams = gaps.observedGrams(samples(), madeUp);
        return sample -> grams.apply(sample).times(1 / Math.max(Double.MIN_NORMAL, shares.get(samples())[sample]));
    }

    @Override
    public View view(Transform transform) {
        return effects.removedFrom(withFit(effects.addedTo(transform)), transform);
    }

    private View withFit(Transform transform) {
        Sides<double[]> weights = weights(transform);
        View stored = centred(transform, weights, EntrySample.NONE, true);
        Sides<Block> update = update(transform, weights);
        return update.u().width() == 0 ? stored : UpdatedOperator.of(stored, update);
    }

    /** What the residuals are multiplied by. */
    private Sides<double[]> weights(Transform transform) {
        Sides<double[]> weights = transform.gains().with(shares, Vectors::quotients);
        Arrays.setAll(
                weights.v(), line -> weights.v()[line] / transform.clipping().inside());
        return weights;
    }

    /** The stored lines hold the fit at the residuals' weights, and these factors' product brings it to the gains. */
    private Sides<Block> update(Transform transform, Sides<double[]> weights) {
        boolean isRepaired = missingShare() > 0 || transform.clipping().cuts();
        int rank = isRepaired ? transform.fit().rank() : 0;
        Sides<Block> factors = transform.fit().factors().map(all -> all.slice(0, rank));
        Sides<Block> wanted = factors.with(transform.gains(), Block::rowsScaled);
        Sides<Block> held = factors.with(weights, Block::rowsScaled);
        return new Sides<>(
                wanted.u().append(held.u().scaled(c -> -1)), wanted.v().append(held.v()));
    }

    @Override
    public View filled(Transform transform, boolean holdOutSample) {
        EntrySample heldOut = holdOutSample ? sample() : EntrySample.NONE;
        return effects.removedFrom(centred(effects.addedTo(transform), transform.gains(), heldOut, false), transform);
    }

    @Override
    public double[] sampledResiduals(Transform transform) {
        Transform whole = effects.addedTo(transform);
        Repair repair = repair(whole, whole.fit().offsets(), EntrySample.NONE);
        Sides<double[]> weights = entryWeights(transform);
        double[] byPosition = Vectors.scaled(1 / basis.magnitude(), weights.u()), byLine = weights.v();
        EntrySample sample = sample();
        Shards.Task<Block> task = shard -> repair.residualsIn(shard, sample, byPosition, byLine);
        Block found = cells.shards().reduce(task, Block::above);
        // Among so many zeros the other entries are events, and no tail.
        int zeros = Vectors.where(found.length(), i -> found.get(i, 1) == 0).length;
        return 2 * zeros > found.length() ? new double[0] : found.vector(0);
    }

    private EntrySample sample() {
        return new EntrySample(
                Math.max(SHORTEST_PERIOD, (int) ((double) cells.rows() * cells.columns() / SAMPLED_ENTRIES)) | 1);
    }

    /** Takes out the means under the new weights, or else the noisiest lines would set them. */
    private View centred(Transform transform, Sides<double[]> weights, EntrySample heldOut, boolean offsetGaps) {
        Sides<double[]> offsets = recipe.center() == Axis.NONE
                ? transform.fit().offsets()
                : recentred(transform, weights, heldOut, offsetGaps);
        Passes lines = repaired(transform, offsets, heldOut);
        Sides<Adjustment> adjustments = adjustments(weights, offsets);
        Sides<double[]> energies = Margins.energies(lines, adjustments, basis.magnitude());
        EntryReader entries = entries(lines, adjustments);
        return new View(basis.operator(lines, adjustments, Vectors.total(energies.u())), energies, offsets, entries);
    }

    /** Also brings the lines' weights to the magnitude of the stored entries. */
    private EntryReader entries(Passes lines, Sides<Adjustment> adjustments) {
        double[] weights = adjustments.v().weights();
        Arrays.setAll(weights, j -> weights[j] / basis.magnitude());
        return new AdjustedEntries(lines, adjustments);
    }

    private Sides<double[]> recentred(
            Transform transform, Sides<double[]> weights, EntrySample heldOut, boolean offsetGaps) {
        LowRank fit = transform.fit();
        Side over = recipe.center() == Axis.COLUMNS ? samples() : samples().other();
        Side own = over.other();
        // A residual counts by its weight times its line's gain. Margins squares what it is given.
        double[] roots = Vectors.map(Vectors.products(transform.gains().get(over), weights.get(over)), Math::sqrt);
        Sides<Adjustment> adjustments = adjustments(new Sides<>(roots, weights.get(own)).ledBy(over), fit.offsets());
        Passes lines = repaired(transform, fit.offsets(), heldOut);
        double[] sums =
                Margins.totals(lines, adjustments, basis.magnitude(), false).get(own);
        double[] counts = Vectors.squares(adjustments.get(over).weights());
        double total = Vectors.total(counts);
        Sides<double[]> scales = basis.scales();
        // The fit's own mean is not a residual, and is not made up for.
        Block across = new Block(counts.length, Vectors.quotients(counts, scales.get(over)));
        Block fitted = fit.factors().get(own).times(fit.factors().get(over).inner(across));
        double inside = prepared.observedShare() * transform.clipping().inside();
        double perEntry = Vectors.mean(scales.get(over));
        double[] moved = Vectors.of(sums.length, i -> {
            double observed = offsetGaps && fit.rank() > 0 ? margins.get(own).shares()[i] * inside : 1;
            double ofFit = fitted.get(i, 0) / total;
            double residual = sums[i] / total * scales.get(own)[i] - ofFit;
            return fit.offsets().get(own)[i] + (observed > 0 ? perEntry * (ofFit + residual / observed) : 0);
        });
        return new Sides<>(fit.offsets().get(over), moved).ledBy(over);
    }

    /** What is taken from the stored entries of each line and position, for these offsets. */
    Sides<double[]> storedOffsets(Sides<double[]> offsets) {
        return Sides.of(side -> {
            double perEntry = Vectors.mean(basis.scales().get(side.other()));
            double[] moved = Vectors.quotients(offsets.get(side), basis.scales().get(side));
            return Vectors.of(
                    moved.length, i -> margins.get(side).offsets()[i] + moved[i] / perEntry * basis.magnitude());
        });
    }

    private Sides<Adjustment> adjustments(Sides<double[]> weights, Sides<double[]> offsets) {
        return storedOffsets(offsets).with(weights.with(basis.scales(), Vectors::products), Adjustment::new);
    }

    private Passes repaired(Transform transform, Sides<double[]> offsets, EntrySample heldOut) {
        boolean filling = missingShare() > 0 && (transform.fit().rank() > 0 || heldOut.period() > 0);
        boolean isChanged = filling || transform.clipping().cuts();
        return isChanged ? repair(transform, offsets, heldOut).of(cells.shards()) : cells.shards();
    }

    private Repair repair(Transform transform, Sides<double[]> offsets, EntrySample heldOut) {
        Sides<Block> factors = transform.fit().factors().with(basis.scales(), Block::rowsDivided);
        Sides<Block> stored = storedOffsets(offsets).map(Block::of);
        Sides<Block> ones = stored.map(block -> Block.of(Vectors.ones(block.length())));
        Clipping clipping = transform.clipping();
        Sides<Block> bounds = clipping.cuts()
                ? ones.with(entryWeights(transform), Block::rowsDivided)
                : ones.map(own -> own.slice(0, 0));
        Block byLine =
                factors.v().scaled(c -> basis.magnitude()).append(stored.v()).append(ones.v());
        Block byPosition = factors.u().append(ones.u()).append(stored.u());
        Block lineBounds = bounds.v().scaled(only -> clipping.bound() * basis.magnitude());
        return new Repair(byLine, byPosition, lineBounds, bounds.u(), heldOut);
    }

    /** What evens out the noise of single observed entries. */
    private Sides<double[]> entryWeights(Transform transform) {
        Sides<double[]> roots = shares.map(observed -> Vectors.map(observed, Math::sqrt));
        return transform.gains().with(roots, Vectors::quotients).with(basis.scales(), Vectors::products);
    }
}

package org.oamp.solver.referee;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.oamp.data.Operator;
import org.oamp.data.Reweighable;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.GramSchmidt;
import org.oamp.numerics.linalg.ProductAxes;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.noise.Sharing;
import org.oamp.solver.rank.NoiseProfile;
import org.oamp.solver.rank.Strength;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.spectrum.Triplets;
import org.oamp.theory.Chance;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * Holds some lines of one side out of a fit, and measures how much of them its first components explain beyond chance. The
 * lines are the user's own, so that trusts no model.
 *
 * @param side that of the lines which are held out
 * @param design what was regressed out of each of them
 * @param folds each is held out by itself
 */
public record Referee(Side side, Block design, List<Fold> folds) {
    /** Runs are long, so that few of their lines have a neighbour in the fit, and many, so that they stand for the side. */
    public static final int RUNS = 64;

    /** So many lines, or groups of them, give a standard error to an eighth. */
    private static final int GROUPS = 32;

    /** So many give a variance to about a third. */
    private static final int FEWEST_SCORED = 16;

    /**
     * Some lines that are held out together.
     *
     * @param mask one for each line that the fit sees, and zero for the others
     * @param scored those of the others that count, in order
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Fold(double[] mask, int[] scored) {}

    /** Holds out an eighth of the lines, in this order. A short side has up to four folds, and the shortest have quarters. */
    public static Referee of(Side side, Reweighable matrix, Sharing sharing) {
        int[] order = matrix.order(side);
        int length = order.length;
        int parts = length < RUNS ? Math.min(4, length) : 8;
        int runs = matrix.isGenotypes() || sharing.correlated().contains(side) ? Math.min(RUNS, length) : length;
        int count = Math.min(Math.min(4, parts), (GROUPS * parts + length - 1) / length);
        return new Referee(side, matrix.design().get(side.other()), Vectors.each(count, fold -> {
            IntPredicate isHeld = i -> (long) i * runs / length % parts == (parts / 2 + fold * parts / count) % parts;
            return fold(order, isHeld, isHeld);
        }));
    }

    /**
     * The lead that a departure from PCA needs. A model vouches for it where noise averages out over many lines, and then only a clear lag is a
     * veto. Over a few, weights and priors would fit the lumps in the noise, so it must not lag at all.
     */
    public double leastLead() {
        return folds.get(0).mask.length < RUNS ? 0 : -Chance.CLEAR;
    }

    /** Holds out the second half, and scores its middle fifth, or the fewest that will do. Only signal reaches so far, even on a ring. */
    public static Referee farOff(Side side, Reweighable matrix) {
        int[] order = matrix.order(side);
        double length = order.length;
        IntPredicate isScored =
                i -> Math.abs(i - 0.75 * length) < Math.max(Math.min(FEWEST_SCORED, length / 3), length / 10) / 2;
        return new Referee(
                side, matrix.design().get(side.other()), List.of(fold(order, i -> i >= length / 2, isScored)));
    }

    /** For each fold, the principal axes of the crossing side that a noise model's first so many triplets give without it. */
    public List<Block> refit(TruncatedSvd svd, int width) {
        Block start = svd.triplets().first(width).vectors().u(), none = start.slice(0, 0);
        // One Lanczos step from the whole matrix's vectors takes out what the held-out lines had put into them.
        List<Block> firsts = Vectors.each(folds.size(), f -> GramSchmidt.extend(none, hidden(svd, Side.U, start, f)));
        Block all = Block.sideBySide(firsts);
        Operator operator = svd.operator();
        Operator.Products both =
                operator.gramTimesAndTransposeTimes(side == Side.U ? all : none, side == Side.U ? none : all);
        List<Block> whole = both.transposed().splitLike(firsts);
        List<Block> images = Vectors.each(folds.size(), f -> hidden(svd, Side.V, whole.get(f), f));
        List<Block> steps =
                side == Side.U ? both.gram().splitLike(firsts) : Operator.inOnePass(operator::times, images);
        List<Block> seconds = Workers.idle()
                .map(folds.size(), f -> GramSchmidt.extend(firsts.get(f), hidden(svd, Side.U, steps.get(f), f)));
        List<Block> products = Operator.inOnePass(operator::transposeTimes, seconds);
        return Workers.idle().map(folds.size(), f -> {
            Block image = images.get(f).append(hidden(svd, Side.V, products.get(f), f));
            return axes(svd, folds.get(f), Triplets.within(firsts.get(f).append(seconds.get(f)), image, start.width()));
        });
    }

    /**
     * Tallies the scores of several fits on the prepared matrix, in one pass. Each family counts once.
     *
     * @param fits the scores of each, by fold
     * @param judged the fit whose noise says what chance explains
     */
    public List<Tally> tally(List<List<Block>> fits, TruncatedSvd pca, TruncatedSvd judged) {
        Side crossing = side.other();
        double[] plain = pca.gains().get(crossing);
        Sharing sharing = judged.model().sharing();
        double[] shares = Vectors.map(sharing.familySizes(plain.length), size -> 1 / Math.sqrt(size));
        Block ones = new Block(plain.length, Vectors.products(plain, shares)).normalized();
        // Weighted scores keep a part along the design, as reported ones do not, and it could explain nothing.
        List<Block> given = Vectors.joined(fits);
        List<Block> whitened = Vectors.each(given, own -> pca.model().whiten(crossing, own.orthogonalTo(design)));
        List<Block> scores =
                Vectors.each(whitened, own -> own.rowsScaled(shares).orthogonalTo(ones));
        Operator data = judged.space().needsDoubles() ? pca.operator().inDoublePrecision() : pca.operator();
        List<Block> products = Operator.inOnePass(all -> data.across(crossing, all.rowsScaled(shares)), scores);
        Sides<double[]> levels = Sides.of(each -> {
            double[] back =
                    Vectors.quotients(pca.gains().get(each), judged.gains().get(each));
            return Vectors.products(judged.noise().profile(each), Vectors.squares(back));
        });
        double variance = judged.noise().variance();
        return Vectors.each(fits.size(), f -> {
            int from = f * folds.size(), to = from + folds.size();
            return tally(scores.subList(from, to), products.subList(from, to), levels, variance);
        });
    }

    /**
     * Tallies one fit's scores, by fold.
     *
     * @param products of each fold's scores with the matrix
     * @param levels an entry's noise is the variance times the levels of its two lines
     */
    public Tally tally(List<Block> scores, List<Block> products, Sides<double[]> levels, double variance) {
        int ranks = scores.stream().mapToInt(Block::width).max().orElseThrow();
        Block all = Block.zero(0, 2 * ranks);
        for (int f = 0; f < scores.size(); f++) {
            int[] lines = folds.get(f).scored;
            Block product = products.get(f);
            SmallMatrix turn = scores.get(f).orthonormalizer();
            Block basis = scores.get(f).times(turn);
            Block along = Block.of(lines.length, product.width(), (j, c) -> product.get(lines[j], c))
                    .times(turn);
            Block sums = Block.zero(Math.min(GROUPS, lines.length), 2 * ranks);
            for (int c = 0; c < along.width(); c++) {
                double noise = variance * basis.squaresUnder(levels.get(side.other()), c);
                for (int j = 0; j < lines.length; j++) {
                    int group = (int) ((long) j * sums.length() / lines.length);
                    sums.vector(c)[group] += along.get(j, c) * along.get(j, c);
                    sums.vector(ranks + c)[group] += noise * levels.get(side)[lines[j]];
                }
            }
            all = all.above(sums);
        }
        SmallMatrix running = SmallMatrix.of(ranks, ranks, (c, last) -> c <= last ? 1 : 0);
        return new Tally(
                all.slice(0, ranks).times(running), all.slice(ranks, 2 * ranks).times(running));
    }

    /** Centred lines are centred again without the fold, or their mean would give away that of the lines in it. */
    private Block hidden(TruncatedSvd svd, Side own, Block vectors, int fold) {
        if (own != side) {
            return vectors;
        }
        double[] mask = folds.get(fold).mask;
        Block mean = Block.of(Vectors.products(mask, svd.gains().get(side))).normalized();
        return vectors.rowsScaled(mask)
                .orthogonalTo(mean.slice(0, svd.whole().freedom().get(side) < mask.length ? 1 : 0));
    }

    /** Those that stand out come first, as they would be reported. */
    private Block axes(TruncatedSvd svd, Fold fold, Triplets triplets) {
        NoiseProfile noise = svd.noise().keeping(side, Vectors.mean(fold.mask));
        Sides<Block> vectors =
                Sides.of(each -> svd.model().unwhiten(each, triplets.vectors().get(each)));
        int count = Math.min(svd.count(), triplets.count());
        Block scores = vectors.get(side.other());
        SmallMatrix sizes = SmallMatrix.diagonal(
                count, c -> Strength.of(triplets.values()[c], noise).shrunk());
        Block signal = scores.slice(0, count),
                seen = vectors.get(side).slice(0, count).rowsScaled(fold.mask);
        ProductAxes axes = ProductAxes.ofGrams(signal.inner(signal).combined(sizes), seen.inner(seen));
        return signal.times(sizes.times(axes.left())).append(scores.slice(count, scores.width()));
    }

    private static Fold fold(int[] order, IntPredicate isHeld, IntPredicate isScored) {
        double[] mask = new double[order.length];
        IntStream.range(0, order.length).forEach(i -> mask[order[i]] = isHeld.test(i) ? 0 : 1);
        return new Fold(mask, Vectors.map(Vectors.where(order.length, isScored), i -> order[i]));
    }
}

package org.oamp.solver.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.oamp.data.Reweighable;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SlidingGram;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.noise.Neighbours;
import org.oamp.solver.noise.Neighbours.Innovation;
import org.oamp.solver.noise.ResidualLines;
import org.oamp.solver.noise.Whitener;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.theory.Side;

/** Learns which neighbours share a line's noise. It works in blocks whose bounds depend on nothing but the lines' order. */
final class NeighbourSearch {
    /** A correlation is then known to 0.03. */
    static final int ENTRIES = 1_024;

    /** A line's parents lie in its own block or the last one. That spans the linkage on an array, and a small image's width. */
    private static final int BLOCK = 128;

    private final TruncatedSvd svd;
    private final ResidualLines lines;
    private final int[] order;
    private final Reweighable matrix;

    /** Whether the noise is taken for a Markov chain. A line's one parent is then the last. */
    private final boolean isChain;

    /** For each line, a sum of squares that stands for the entries which were not read. */
    private final double[] unseen;

    private final double[] discounts;
    private final Neighbours found;

    private NeighbourSearch(TruncatedSvd svd, Side side, Reweighable matrix, boolean isChain) {
        this.svd = svd;
        this.matrix = matrix;
        this.isChain = isChain;
        order = matrix.order(side);
        lines = svd.residuals(StrongSignal.rough(svd, side, order, !isChain), side, ENTRIES);
        // Two rare variants may agree in all that is read and in nothing else, so each gets one more carrier.
        double length = svd.gains().get(side.other()).length;
        double unread = matrix.isCounted() ? 1 - lines.crossing().size() / length : 0;
        double[] carriers = Vectors.products(
                svd.whole().energies().get(side), matrix.rarities().get(side));
        unseen = Vectors.scaled(unread / length, carriers);
        discounts = Vectors.ones(order.length);
        // Lines in different sequences share no noise, as chromosomes do not.
        found = new Neighbours(Vectors.joined(Vectors.each(matrix.sequences(side), this::learn)));
    }

    /** Each row of a map passes for a chain too, but there other parents predict much of what the last line leaves. */
    static NeighbourSearch of(TruncatedSvd svd, Side side, Reweighable matrix, boolean mayBeChain) {
        NeighbourSearch any = new NeighbourSearch(svd, side, matrix, false);
        NeighbourSearch chain = mayBeChain ? new NeighbourSearch(svd, side, matrix, true) : any;
        return 1 - any.share() < (1 - NoiseLearner.MILD / 2) * (1 - chain.share()) ? any : chain;
    }

    /** The share of the noise that neighbours predict. */
    double share() {
        return found.predictedShare(order.length);
    }

    /** For each line, a factor that allows for what its innovation still shares with others. */
    double[] discounts() {
        return discounts;
    }

    /** The model's whitener, with that of these lines added. */
    Whitener whitener() {
        Side side = lines.side();
        Subset all = Subset.whole(svd.gains().get(side.other()).length);
        ResidualLines whole = new ResidualLines(lines.view(), lines.factors(), side, all, lines.across());
        double[] energies = Vectors.plus(
                svd.whole().energies().get(side), -1, lines.factors().get(side).rowSquares());
        return svd.model().whitener().with(found, whole, energies, order);
    }

    private List<Innovation> learn(int[] sequence) {
        int step = Reweighable.ENTRIES_AT_ONCE / ENTRIES, length = sequence.length;
        IntFunction<List<Innovation>> part = p -> learn(sequence, p * step, Math.min(length, (p + 1) * step));
        return Vectors.joined(Vectors.each((length + step - 1) / step, part));
    }

    private List<Innovation> learn(int[] sequence, int from, int to) {
        int first = Math.max(0, from - BLOCK);
        Block read = lines.read(Arrays.copyOfRange(sequence, first, to));
        double[] norms =
                Vectors.of(read.width(), j -> Math.sqrt(Math.pow(read.norm(j), 2) + unseen[sequence[first + j]]));
        int lead = from > 0 ? 1 : 0;
        List<List<Innovation>> parts = Workers.idle().overRanges((to - from + BLOCK - 1) / BLOCK, (start, stop) -> {
            SlidingGram gram = new SlidingGram(read.length(), Math.min(BLOCK, read.width()));
            List<Innovation> all = new ArrayList<>();
            // The block before a range only supplies parents.
            for (int block = Math.max(0, start + lead - 1); block < stop + lead; block++) {
                int own = block * BLOCK, end = Math.min(read.width(), own + BLOCK), earliest = Math.max(0, own - BLOCK);
                double[][] correlations = gram.next(read.slice(own, end), Arrays.copyOfRange(norms, own, end));
                int[] numbers = Arrays.copyOfRange(sequence, first + earliest, first + end);
                if (block >= start + lead) {
                    all.addAll(learn(correlations, Arrays.copyOfRange(norms, earliest, end), numbers, end - own));
                }
            }
            return all;
        });
        return Vectors.joined(parts);
    }

    /** The innovations of the last few lines of a window, which have these norms and these numbers. */
    private List<Innovation> learn(double[][] correlations, double[] norms, int[] numbers, int count) {
        int entries = lines.crossing().size();
        IntStream.range(0, norms.length).forEach(j -> correlations[j][j] = 1);
        ForwardSelection selection = new ForwardSelection(correlations, entries);
        IntFunction<Innovation> regression = isChain ? selection::onLast : selection::of;
        List<Innovation> fresh = Vectors.each(count, j -> regression.apply(norms.length - count + j));
        double[] weights =
                matrix.isGenotypes() ? Redundancy.weights(fresh, correlations, entries) : Vectors.ones(count);
        IntStream.range(0, count).forEach(j -> discounts[numbers[fresh.get(j).line()]] = weights[j]);
        Neighbours atUnitVariance = new Neighbours(
                fresh.stream().filter(own -> own.parents().length > 0).toList());
        Neighbours inOwnUnits = atUnitVariance.rescaled(norms);
        return inOwnUnits.renumbered(j -> numbers[j], figure -> figure).innovations();
    }
}

package org.oamp.inference.label;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.oamp.common.AssignedLabel;
import org.oamp.common.InvalidInputException;
import org.oamp.inference.law.Tables;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Subset;
import org.oamp.numerics.linalg.Vectors;

/**
 * Gives rows the labels of the fitted ones. How far to trust each kind of opinion, and how far a row may lie from its neighbours,
 * are learned from fitted rows that are held out in turn.
 */
public final class Assigner {
    private static final int FOLDS = 10;

    /** More rows of a label would add little, and each new row is compared with all. */
    private static final int MOST_OF_LABEL = 1_000;

    private static final int MOST_HELD_OUT = 4_000;

    /** The share of ordinary rows that lie too far from every label. */
    private static final double LEVEL = 0.015;

    /** The same for the two lesser tests: of the nearest rows, which finds a hole within a label, and of Q. */
    private static final double LESSER_LEVEL = 0.003;

    private static final int NEWTON_STEPS = 30;

    private final List<String> names;
    private final double[] shares;
    private final Examples examples;
    private final double[] trust;

    /** The distances beyond which a row is unfamiliar. */
    private final double toLabel;

    private final double toRows;

    private record HeldOut(int label, Examples.Opinion opinion) {}

    /** A row whose label is blank takes no part. */
    public Assigner(Block places, List<String> labels) {
        Map<String, List<Integer>> groups = IntStream.range(0, labels.size())
                .filter(i -> !labels.get(i).isBlank())
                .boxed()
                .collect(Collectors.groupingBy(labels::get, TreeMap::new, Collectors.toCollection(ArrayList::new)));
        double total = groups.values().stream().mapToInt(List::size).sum();
        if (groups.isEmpty() || 2 * groups.size() > total) {
            throw new InvalidInputException(
                    "to assign labels takes at least two fitted rows for each on average, but there are "
                            + groups.size() + " labels for " + (int) total + " rows");
        }
        names = List.copyOf(groups.keySet());
        List<List<Integer>> members = List.copyOf(groups.values());

        shares = Vectors.of(members, group -> group.size() / total);
        Random random = new Random(0);
        members.forEach(group -> Collections.shuffle(group, random));
        int[] rows = members.stream()
                .flatMap(group -> group.stream().limit(MOST_OF_LABEL))
                .mapToInt(i -> i)
                .toArray();
        int[] own = Vectors.map(rows, i -> Collections.binarySearch(names, labels.get(i)));
        Block sample = Block.of(rows.length, places.width(), (i, c) -> places.get(rows[i], c));
        examples = new Examples(sample, own, shares.length);
        List<HeldOut> held =
                Vectors.joined(Workers.idle().map(Math.min(FOLDS, rows.length), fold -> heldOut(sample, own, fold)));
        trust = trust(held);
        toLabel = reach(held, Examples.Opinion::toLabel, LEVEL);
        toRows = reach(held, Examples.Opinion::toRows, LESSER_LEVEL);
    }

    /** The excess is the variance of each of the row's errors, beyond that of a usual fitted row's. The p-value is that of its Q. */
    public AssignedLabel of(double[] row, double[] excess, double qP) {
        Examples.Opinion opinion = examples.of(row, excess);
        double[] chances = chances(opinion, trust);
        int best = Vectors.argMax(chances.length, label -> chances[label]);
        boolean isUnfamiliar = opinion.toLabel() > toLabel || opinion.toRows() > toRows || qP < LESSER_LEVEL;
        return new AssignedLabel(names.get(best), chances[best], isUnfamiliar);
    }

    private List<HeldOut> heldOut(Block sample, int[] labels, int fold) {
        Subset out = Subset.where(labels.length, i -> i % FOLDS == fold);
        Subset rest = out.complement();
        Examples others = new Examples(
                rest.gather(sample), rest.stream().map(i -> labels[i]).toArray(), shares.length);
        double[][] rows = out.gather(sample).toRows();
        int step = 1 + labels.length / MOST_HELD_OUT;
        return IntStream.iterate(0, i -> i < rows.length, i -> i + step)
                .mapToObj(i -> new HeldOut(labels[out.get(i)], others.of(rows[i], new double[sample.width()])))
                .toList();
    }

    private double[] chances(Examples.Opinion opinion, double[] weights) {
        // The powers were learned on rows like the examples. A much noisier row needs its density untempered.
        double power = 1 + opinion.sharpness() * (weights[0] - 1);
        double[] logs = Vectors.of(
                shares.length,
                label ->
                        Math.log(shares[label]) + power * opinion.bells()[label] + weights[1] * opinion.votes()[label]);
        double top = logs[Vectors.argMax(logs.length, label -> logs[label])];
        double[] odds = Vectors.map(logs, log -> Math.exp(log - top));
        return Vectors.scaled(1 / Vectors.total(odds), odds);
    }

    /** The two opinions' powers under which the held-out labels are likeliest. A unit Gaussian prior about a half each keeps them finite. */
    private double[] trust(List<HeldOut> held) {
        double[] counts = new double[shares.length];
        held.forEach(row -> counts[row.label]++);
        double[] weights = new double[2];
        for (int step = 0; step < NEWTON_STEPS; step++) {
            SmallMatrix slope = SmallMatrix.row(0.5 - weights[0], 0.5 - weights[1]);
            SmallMatrix curvature = SmallMatrix.identity(2);
            for (HeldOut row : held) {
                double[] chances = chances(row.opinion, weights);
                Block both = new Block(chances.length, row.opinion.bells(), row.opinion.votes());
                Block centred = Tables.less(both, Block.of(chances).inner(both));
                // A label that was thinned stands for all its rows.
                double count = shares[row.label] * held.size() / counts[row.label];
                slope = slope.plus(count, centred.rowAt(row.label));
                curvature = curvature.plus(count, centred.rowsScaled(chances).inner(centred));
            }
            SmallMatrix move = slope.times(curvature.inverse());
            // Newton's full step can overshoot while it is far from the top.
            double damping = 1 / (1 + Math.sqrt(move.dot(slope) / held.size()));
            Arrays.setAll(weights, k -> weights[k] + damping * move.get(0, k));
        }
        return weights;
    }

    private static double reach(List<HeldOut> held, ToDoubleFunction<Examples.Opinion> distance, double level) {
        double[] sorted = held.stream()
                .map(HeldOut::opinion)
                .mapToDouble(distance)
                .sorted()
                .toArray();
        return sorted[sorted.length - 1 - (int) (level * sorted.length)];
    }
}

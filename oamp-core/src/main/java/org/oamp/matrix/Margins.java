package org.oamp.matrix;

import java.util.Arrays;
import java.util.List;
import org.oamp.kernel.Workers;
import org.oamp.linalg.Block;

/** Sums over each row and each column of an adjusted matrix, in one pass that costs only as much as is stored. */
final class Margins {
    private final Lines lines;
    private final Workers workers;

    /** Entries are measured in this unit, so that squares neither overflow nor underflow. */
    private final double magnitude;

    /** Each total is weighted by the squared weights of the other axis, and not by its own. */
    static final class Totals {
        final double[] byLine;
        final double[] byPosition;

        private Totals(double[] byLine, double[] byPosition) {
            this.byLine = byLine;
            this.byPosition = byPosition;
        }
    }

    Margins(Lines lines, double magnitude, Workers workers) {
        this.lines = lines;
        this.magnitude = magnitude;
        this.workers = workers;
    }

    /** Totals of the centred cells, or of their squares. */
    Totals of(Adjustment byLine, Adjustment byPosition, boolean squared) {
        double[] offsets = inUnits(byPosition.offsets);
        double[] weights = squares(byPosition.weights);
        double[] lineTotals = new double[lines.count()];
        List<Block> parts = workers.overRanges(lines.count(), (from, to) -> {
            double[] totals = new double[lines.length()];
            int[] positions = new int[lines.length()];
            double[] values = new double[lines.length()];
            for (int line = from; line < to; line++) {
                double offset = byLine.offsets[line] / magnitude;
                double weight = byLine.weights[line] * byLine.weights[line];
                if (lines.sparse()) {
                    for (int i = lines.readStored(line, positions, values) - 1; i >= 0; i--) {
                        // What the cell adds beyond the zero that it replaces.
                        double value = values[i] / magnitude;
                        double term = squared ? value * (value - 2 * (offset + offsets[positions[i]])) : value;
                        lineTotals[line] += weights[positions[i]] * term;
                        totals[positions[i]] += weight * term;
                    }
                } else {
                    lines.read(line, values);
                    lineTotals[line] = addDenseLine(values, offset, offsets, squared, weight, weights, totals);
                }
            }
            return new Block(totals.length, totals);
        });
        Totals totals = new Totals(
                lineTotals, parts.stream().reduce(Block::plus).orElseThrow().vector(0));
        if (lines.sparse()) {
            addZeros(totals.byLine, byLine, byPosition, squared);
            addZeros(totals.byPosition, byPosition, byLine, squared);
        }
        return totals;
    }

    /** Separate loops, so that the compiler can vectorise each. */
    private double addDenseLine(
            double[] values,
            double offset,
            double[] offsets,
            boolean squared,
            double weight,
            double[] weights,
            double[] totals) {
        double inverse = 1 / magnitude;
        for (int i = 0; i < values.length; i++) {
            values[i] = values[i] * inverse - offset - offsets[i];
        }
        for (int i = 0; squared && i < values.length; i++) {
            values[i] *= values[i];
        }
        for (int i = 0; i < values.length; i++) {
            totals[i] += weight * values[i];
        }
        return Block.dot(values, weights);
    }

    /** Adds the totals of a matrix of zeros, whose centred cells are minus their offsets. */
    private void addZeros(double[] totals, Adjustment own, Adjustment crossing, boolean squared) {
        double[] weights = squares(crossing.weights);
        double[] offsets = inUnits(crossing.offsets);
        double weight = Arrays.stream(weights).sum();
        double first = Block.dot(weights, offsets);
        double second = Block.dot(weights, squares(offsets));
        for (int i = 0; i < totals.length; i++) {
            double offset = own.offsets[i] / magnitude;
            totals[i] = squared
                    ? Math.max(0, totals[i] + weight * offset * offset + 2 * offset * first + second)
                    : totals[i] - weight * offset - first;
        }
    }

    private double[] inUnits(double[] values) {
        return Arrays.stream(values).map(x -> x / magnitude).toArray();
    }

    private static double[] squares(double[] values) {
        return Arrays.stream(values).map(x -> x * x).toArray();
    }
}

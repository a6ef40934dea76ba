package org.oamp.matrix;

import java.util.List;
import org.oamp.common.InvalidInputException;
import org.oamp.kernel.Workers;

/** One pass over newly written storage: it refuses infinities, marks and counts the gaps, and then fills them. */
final class Census {
    private final Storage storage;
    private final boolean linesAreRows;
    final int[] gapsByLine;
    final int[] gapsByPosition;
    final double largest;

    Census(Storage storage, boolean linesAreRows, Workers workers) {
        this.storage = storage;
        this.linesAreRows = linesAreRows;
        gapsByLine = new int[storage.count()];
        gapsByPosition = new int[storage.length()];
        List<Double> bounds = workers.overRanges(storage.count(), this::inspect);
        largest = bounds.stream().reduce(0.0, Math::max);
        boolean complete = true;
        for (int line = 0; line < storage.count(); line++) {
            complete &= gapsByLine[line] == 0;
        }
        if (!complete) {
            storage.fillGaps(columnMeans(), !linesAreRows);
        }
    }

    /** Returns the largest absolute value in a range of lines. */
    private double inspect(int from, int to) {
        int[] positions = new int[storage.length()];
        double[] values = new double[storage.length()];
        int[] gaps = new int[storage.length()];
        double bound = 0;
        for (int line = from; line < to; line++) {
            storage.finish(line);
            int stored = storage.readStored(line, positions, values);
            for (int i = firstBeyond(bound, values, 0, stored);
                    i < stored;
                    i = firstBeyond(bound, values, i + 1, stored)) {
                if (Double.isNaN(values[i])) {
                    storage.markGap(line, positions[i]);
                    gapsByLine[line]++;
                    gaps[positions[i]]++;
                } else if (Double.isInfinite(values[i])) {
                    throw infinite(line, positions[i]);
                } else {
                    bound = Math.abs(values[i]);
                }
            }
        }
        addGaps(gaps);
        return bound;
    }

    private static int firstBeyond(double bound, double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            if (!(Math.abs(values[i]) <= bound)) {
                return i;
            }
        }
        return to;
    }

    private synchronized void addGaps(int[] gaps) {
        for (int position = 0; position < gaps.length; position++) {
            gapsByPosition[position] += gaps[position];
        }
    }

    private InvalidInputException infinite(int line, int position) {
        return new InvalidInputException("row " + ((linesAreRows ? line : position) + 1) + ", column "
                + ((linesAreRows ? position : line) + 1) + " is infinite; give it a number, or mark it as missing");
    }

    private double[] columnMeans() {
        int[] gaps = linesAreRows ? gapsByPosition : gapsByLine;
        int rows = linesAreRows ? storage.count() : storage.length();
        double[] means = new double[gaps.length];
        int[] positions = new int[storage.length()];
        double[] values = new double[storage.length()];
        for (int line = 0; line < storage.count(); line++) {
            int stored = linesAreRows || gaps[line] > 0 ? storage.readStored(line, positions, values) : 0;
            for (int i = 0; i < stored; i++) {
                int column = linesAreRows ? positions[i] : line;
                // Dividing first keeps the sum from overflowing.
                means[column] += Double.isNaN(values[i]) ? 0 : values[i] / (rows - gaps[column]);
            }
        }
        return means;
    }
}

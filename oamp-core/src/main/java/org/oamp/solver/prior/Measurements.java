package org.oamp.solver.prior;

import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Subset;

/**
 * Direct measurements of the first components on one side, each the signal plus Gaussian noise.
 *
 * @param precisions one over each measurement's noise variance; zero where there is none
 */
public record Measurements(Block values, Block precisions) {
    /** Known values are taken as right to a thousandth. */
    private static final double KNOWN_PRECISION = 1e6;

    /** Values on the signal's scale that have this cosine with it, and are NaN where nothing was measured. */
    public static Measurements of(Block values, double cosine) {
        double precision = Math.min(KNOWN_PRECISION, cosine * cosine / (1 - cosine * cosine));
        Block known = values.mapped(value -> Double.isNaN(value) ? 0 : value);
        return new Measurements(known, values.mapped(value -> Double.isNaN(value) ? 0 : precision));
    }

    public static Measurements none(int rows) {
        return new Measurements(Block.zero(rows, 0), Block.zero(rows, 0));
    }

    /** The number of components measured. */
    public int width() {
        return values.width();
    }

    /** Both sets of measurements as one, their noises being independent. */
    public Measurements and(Measurements other) {
        int width = Math.max(width(), other.width());
        Block total = Block.of(values.length(), width, (i, c) -> precision(i, c) + other.precision(i, c));
        Block fields = Block.of(values.length(), width, (i, c) -> field(i, c) + other.field(i, c));
        return new Measurements(fields.over(total), total);
    }

    public Measurements select(Subset rows) {
        return new Measurements(rows.gather(values), rows.gather(precisions));
    }

    double precision(int row, int component) {
        return component < width() ? precisions.get(row, component) : 0;
    }

    /** The measurement times its precision. */
    double field(int row, int component) {
        return component < width() ? values.get(row, component) * precisions.get(row, component) : 0;
    }
}

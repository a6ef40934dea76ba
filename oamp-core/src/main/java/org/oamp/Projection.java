package org.oamp;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.oamp.numerics.linalg.Block;
import org.oamp.projection.ColumnMatch;

/** The scores of new rows. It is immutable: each array returned is a fresh copy. */
public final class Projection {
    private final Block means;
    private final Block deviations;
    private final double[] units;
    private final ColumnMatch match;
    private final BitSet recognised;
    private final BitSet unfamiliar;
    private final List<String> warnings;

    Projection(
            Block means,
            Block deviations,
            double[] units,
            ColumnMatch match,
            BitSet recognised,
            BitSet unfamiliar,
            List<String> warnings) {
        this.units = units;
        this.means = means;
        this.deviations = deviations;
        this.match = match;
        this.recognised = recognised;
        this.unfamiliar = unfamiliar;
        this.warnings = warnings;
    }

    /** For each new row, its place on each component, in the units of {@link Fit#scores}. */
    public double[][] scores() {
        return means.scaled(c -> units[c]).toRows();
    }

    /** The standard deviations of {@link #scores}. */
    public double[][] scoresSd() {
        return deviations.scaled(c -> units[c]).toRows();
    }

    /** For each new row, the posterior mean of each component. */
    public double[][] u() {
        return means.toRows();
    }

    /** The posterior standard deviations of {@link #u}. */
    public double[][] uSd() {
        return deviations.toRows();
    }

    /** Whether a row, by its index, was known as one of the fitted rows and given the scores that it had there. */
    public boolean wasFitted(int row) {
        return recognised.get(row);
    }

    /** Whether a row, by its index, is noisier than every fitted row or lies far beyond them all. */
    public boolean isUnfamiliar(int row) {
        return unfamiliar.get(row);
    }

    /** How many columns were matched in each way, swapped, set aside or absent, under the keys of the command line. */
    public Map<String, Integer> columnCounts() {
        return match.counts();
    }

    /** How the columns were matched, for a person to read. */
    public String description() {
        return match.account();
    }

    /** What to know before trusting the scores, in sentences. */
    public List<String> warnings() {
        return warnings;
    }
}

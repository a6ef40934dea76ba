package org.oamp;

import java.util.List;
import org.oamp.numerics.linalg.Block;

/** The scores of new rows. It is immutable: each array returned is a fresh copy. */
public final class Projection {
    private final Block means;
    private final Block deviations;
    private final double[] units;
    private final List<String> warnings;

    Projection(Block means, Block deviations, double[] units, List<String> warnings) {
        this.units = units;
        this.means = means;
        this.deviations = deviations;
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

    /** What to know before trusting the scores, in sentences. */
    public List<String> warnings() {
        return warnings;
    }
}

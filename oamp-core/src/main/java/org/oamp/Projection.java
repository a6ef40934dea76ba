package org.oamp;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.oamp.common.AssignedLabel;
import org.oamp.common.Distance;
import org.oamp.common.InvalidInputException;
import org.oamp.inference.distance.Evidence;
import org.oamp.numerics.linalg.Block;
import org.oamp.projection.ColumnMatch;
import org.oamp.projection.Places;

/** The scores of new rows. It is immutable: each array returned is a fresh copy. */
public final class Projection {
    private final Projector projector;
    private final Findings findings;
    private final Places places;
    private final double[] units;
    private final ColumnMatch match;
    private final BitSet recognised;
    private final BitSet unfamiliar;
    private final List<String> warnings;

    /**
     * What distances and labels are computed from, if they are asked for.
     *
     * @param found for each row, the fitted one that it is, or -1
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Findings(Evidence evidence, Block terms, int[] found) {}

    Projection(
            Projector projector,
            Findings findings,
            Places places,
            double[] units,
            ColumnMatch match,
            BitSet recognised,
            BitSet unfamiliar,
            List<String> warnings) {
        this.projector = projector;
        this.findings = findings;
        this.units = units;
        this.places = places;
        this.match = match;
        this.recognised = recognised;
        this.unfamiliar = unfamiliar;
        this.warnings = warnings;
    }

    /** For each new row, its place on each component, in the units of {@link Fit#scores}. */
    public double[][] scores() {
        return places.scores().scaled(c -> units[c]).toRows();
    }

    /** The standard deviations of {@link #scores}. */
    public double[][] scoresSd() {
        return places.scoreDeviations().scaled(c -> units[c]).toRows();
    }

    /** For each new row, the posterior mean of each component. */
    public double[][] u() {
        return places.means().toRows();
    }

    /** The posterior standard deviations of {@link #u}. */
    public double[][] uSd() {
        return places.deviations().toRows();
    }

    /**
     * How odd each row is, along the components and off them.
     *
     * @throws InvalidInputException unless the fit {@linkplain Projector#hasDistances has distances}
     */
    public List<Distance> distances() {
        return projector.distances(derived());
    }

    /**
     * The likeliest label of each row.
     *
     * @param labels one for each fitted row, in order. A blank one is none
     * @throws InvalidInputException if the projector was loaded without the fitted rows, or has no components or distances
     */
    public List<AssignedLabel> assignments(List<String> labels) {
        return assignments(labels, Runtime.getRuntime().availableProcessors());
    }

    /** The same, on so many threads. */
    public List<AssignedLabel> assignments(List<String> labels, int threads) {
        return projector.assignments(findings, labels, threads);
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
        return Collections.unmodifiableMap(match.counts());
    }

    /** How the columns were matched, for a person to read. */
    public String description() {
        return match.account();
    }

    /** What to know before trusting the scores, in sentences. */
    public List<String> warnings() {
        return warnings;
    }

    Block derived() {
        return projector.derived(findings);
    }

    Places places() {
        return places;
    }
}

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
import org.oamp.outcome.Places;
import org.oamp.projection.ColumnMatch;

/** The scores of new rows. It is immutable: each array returned is a fresh copy. */
public final class Projection {
    private final Projector projector;
    private final Findings findings;
    private final Places places;
    private final List<String> warnings;

    /**
     * What scoring found besides the scores. Distances and labels are computed from it on demand.
     *
     * @param found for each row, its index in the fit or -1; empty if the fitted rows are not known
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Findings(Evidence evidence, Block terms, int[] found, BitSet unfamiliar, ColumnMatch match) {}

    Projection(Projector projector, Findings findings, Places places, List<String> warnings) {
        this.projector = projector;
        this.findings = findings;
        this.places = places;
        this.warnings = warnings;
    }

    /** For each new row, its place on each component, in the units of {@link Fit#scores}. */
    public double[][] scores() {
        return projector.inScoreUnits(places.scores());
    }

    /** The standard deviations of {@link #scores}. */
    public double[][] scoresSd() {
        return projector.inScoreUnits(places.scoreDeviations());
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
        return row < findings.found.length && findings.found[row] >= 0;
    }

    /** Whether a row, by its index, is noisier than every fitted row or lies far beyond them all. */
    public boolean isUnfamiliar(int row) {
        return findings.unfamiliar.get(row);
    }

    /** How many columns were matched in each way, swapped, set aside or absent, under the keys of the command line. */
    public Map<String, Integer> columnCounts() {
        return Collections.unmodifiableMap(findings.match.counts());
    }

    /** How the columns were matched, for a person to read. */
    public String description() {
        return findings.match.account();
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

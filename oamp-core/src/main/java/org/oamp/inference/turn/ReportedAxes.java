package org.oamp.inference.turn;

import java.util.List;
import org.oamp.common.Component;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.outcome.Outcome;
import org.oamp.outcome.Places;
import org.oamp.projection.StoredFit;
import org.oamp.theory.Side;

/**
 * A fit's components as they are reported, with a row for each of the user's rows or columns.
 *
 * @param units what turns each component's places into scores
 * @param v the columns' posterior means, whose true values have a mean square of one
 * @param centers what was taken from each column
 * @param scales what it was then divided by
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record ReportedAxes(
        List<Component> components,
        Places places,
        double[] units,
        Block v,
        Block vSd,
        double[] centers,
        double[] scales,
        double totalVariance) {
    /** The principal axes, as the solver found them. */
    public static ReportedAxes of(Outcome outcome, StoredFit fit, Places places) {
        return new ReportedAxes(
                outcome.components(),
                places,
                Vectors.of(fit.readouts(), StoredFit.Reported::unit),
                outcome.means(Side.V),
                outcome.deviations(Side.V),
                Vectors.of(fit.columns(), StoredFit.Column::offset),
                Vectors.of(fit.columns(), column -> column.spread() > 0 ? column.spread() : 1),
                outcome.totalVariance());
    }

    public Block loadings() {
        return v.normalized();
    }

    public Block loadingsSd() {
        return vSd.scaled(c -> v.norm(c) > 0 ? 1 / v.norm(c) : 0);
    }

    /** Places on the scale of u, in PCA's units. */
    public Block inScoreUnits(Block u) {
        return u.scaled(c -> units[c]);
    }
}

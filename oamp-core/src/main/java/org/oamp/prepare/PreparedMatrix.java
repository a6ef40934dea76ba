package org.oamp.prepare;

import org.oamp.common.Axis;
import org.oamp.data.Operator;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * A user's matrix as the engines want it: centred, scaled, no taller than wide, and with a mean eigenvalue of one. Its rows
 * and columns are weighted so that gaps leave the noise even.
 *
 * @param unit what the whole matrix was divided by in the end
 * @param observedShare the share of the entries that are not missing
 * @param margins of the user's rows and columns
 */
public record PreparedMatrix(
        Operator operator, double unit, double observedShare, Sides<Margin> margins, Preparation.Foundation basis) {
    /** The user's side that is the operator's rows. */
    public Side shorter() {
        return basis.entries().indexesLines(Axis.ROWS) ? Side.V : Side.U;
    }

    /** The size of the noise in the complete, centred and scaled matrix, for each unit of it in the operator. */
    public double noiseUnit() {
        return unit / Math.sqrt(observedShare);
    }

    /** The same for a signal's strength. Gaps take more from a signal than from the noise. */
    public double signalUnit() {
        return unit / observedShare;
    }
}

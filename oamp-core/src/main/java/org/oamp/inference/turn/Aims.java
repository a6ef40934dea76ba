package org.oamp.inference.turn;

import java.util.List;
import org.oamp.common.Rotation;
import org.oamp.io.sheet.SampleSheet;
import org.oamp.prepare.Preprocessed;
import org.oamp.solver.spectrum.Spectrum;

/**
 * What the user wants of the axes, beyond the principal ones of all rows alike.
 *
 * @param weights one column of numbers, or none
 * @param protect covariates whose effects stay while the others' are removed
 */
public record Aims(Rotation rotation, List<SampleSheet> weights, List<SampleSheet> protect) {
    /** Whether the principal axes are found anew, so that the rank can cut only afterwards. */
    public boolean movesAxes() {
        return !weights.isEmpty() || !protect.isEmpty();
    }

    /** Refuses what does not go with the rows now, before a long solve. */
    public void check(Preprocessed input) {
        if (!weights.isEmpty()) {
            double[] unused = RowWeights.of(weights, input);
        }
        if (!protect.isEmpty()) {
            Protection.of(protect, input).requireSeparable();
        }
    }

    /**
     * How many components to turn, if so many stand out. A tiny table has no bulk to tell the rest from. With few columns all count,
     * since weights can bring out any. With few rows, the last is left to measure the noise.
     */
    public static int width(int wanted, int outliers, Preprocessed input) {
        int columns = input.kept().v().size();
        int freedom = input.kept().u().size() - input.effects().design().basis().width();
        int all = columns <= freedom ? columns : freedom - 1;
        return Math.max(Math.max(wanted, outliers), all < Spectrum.SMALLEST_BULK ? all : 0);
    }
}

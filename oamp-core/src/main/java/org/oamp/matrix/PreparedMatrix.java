package org.oamp.matrix;

import java.util.List;
import java.util.Map;
import org.oamp.common.Axis;
import org.oamp.kernel.Workers;

/**
 * A user's matrix as the engines want it: centred, scaled, no taller than wide, and with a mean eigenvalue of one.
 *
 * <p>The entry for the user's row i and column j is {@code rowWeights[i] * columnWeights[j] * (x[i][j] - rowOffsets[i] -
 * columnOffsets[j])}. The arrays are the operator's own, and must not be changed.
 *
 * @param transposed whether the operator's rows are the user's columns
 * @param unit what the centred and scaled matrix was divided by
 * @param constant the centred or scaled rows and columns that do not vary, by axis and index
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record PreparedMatrix(
        Operator operator,
        boolean transposed,
        double unit,
        Map<Axis, List<Integer>> constant,
        double[] rowOffsets,
        double[] columnOffsets,
        double[] rowWeights,
        double[] columnWeights) {
    /**
     * Measures the cells and makes their operator, without copying them.
     *
     * @throws InvalidInputException if nothing is left after centring
     */
    public static PreparedMatrix of(Cells cells, Axis center, Axis scale, Workers workers) {
        return new Preparation(cells, workers).run(center, scale);
    }
}

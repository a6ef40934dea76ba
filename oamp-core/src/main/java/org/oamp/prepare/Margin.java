package org.oamp.prepare;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.oamp.numerics.linalg.Block;

/** How the rows of a matrix, or its columns, were prepared. */
public record Margin(List<Line> lines, double rootMeanSquareGain) {
    /**
     * One row or column.
     *
     * @param offset what centring took from it
     * @param spread what scaling then divided it by
     * @param gain the factor on its signal in the operator, from its gaps and from evening out the noise
     * @param weight the usual noise's standard deviation in an observed cell, over its own
     * @param share how much of it is observed, over how much of the whole matrix is
     * @param energy its sum of squares in the operator
     */
    public record Line(double offset, double spread, double gain, double weight, double share, double energy) {}

    Margin(List<Line> lines) {
        this(lines, rootMeanSquare(lines.stream().mapToDouble(Line::gain).toArray()));
    }

    public double[] each(ToDoubleFunction<Line> property) {
        return lines.stream().mapToDouble(property).toArray();
    }

    private static double rootMeanSquare(double[] gains) {
        return Math.sqrt(Block.dot(gains, gains) / gains.length);
    }
}

package org.oamp.theory;

import org.oamp.common.Axis;
import org.oamp.common.InvalidInputException;

/** The rows' side of the matrix, or the columns'. */
public enum Side {
    U,
    V;

    public static Side of(Axis axis) {
        if (axis == Axis.NONE) {
            throw new InvalidInputException("side must be ROWS or COLUMNS, got NONE");
        }
        return axis == Axis.ROWS ? U : V;
    }

    public Side other() {
        return this == U ? V : U;
    }

    /** The rows' side, unless there are more of them than columns. */
    public static Side shorter(int rows, int columns) {
        return rows > columns ? V : U;
    }
}

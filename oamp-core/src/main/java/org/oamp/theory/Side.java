package org.oamp.theory;

/** The rows' side of the matrix, or the columns'. */
public enum Side {
    U,
    V;

    public Side other() {
        return this == U ? V : U;
    }

    /** The rows' side, unless there are more of them than columns. */
    public static Side shorter(int rows, int columns) {
        return rows > columns ? V : U;
    }
}

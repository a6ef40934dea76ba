package org.oamp.theory;

/** The rows' side of the matrix, or the columns'. */
public enum Side {
    U,
    V;

    public Side other() {
        return this == U ? V : U;
    }
}

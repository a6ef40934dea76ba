package org.oamp.common;

/** How functions of the matrix are computed. Later releases may add engines. */
public enum Engine {
    /** Whichever is expected to cost less. */
    AUTO,
    /** From every singular vector of the shorter side. */
    DENSE,
    /** From products with the matrix alone. */
    KRYLOV,
    /** The same, with the products taken on a cluster. It is for a matrix that the module oamp-spark has loaded. */
    SPARK
}

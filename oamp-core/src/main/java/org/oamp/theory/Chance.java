package org.oamp.theory;

/** The levels of evidence that the method's tests ask for, in standard errors. */
public final class Chance {
    /** Chance goes so far once in forty times. */
    public static final double CLEAR = 2;

    /** Once in 700, for a test that is made several times. */
    public static final double SURE = 3;

    /** Once in 30,000, for a test whose false alarm would do harm, or which is made for every row. */
    public static final double BEYOND = 4;

    private Chance() {}
}

package org.oamp.common;

/** What is done to each row before centring. Later releases may add more. */
public enum Normalization {
    /** Nothing. */
    NONE,
    /** log(1 + count), after scaling each row's counts to the median row total. */
    LOG_COUNTS,
    /** The natural logarithm, for amounts that are all positive. */
    LOG
}

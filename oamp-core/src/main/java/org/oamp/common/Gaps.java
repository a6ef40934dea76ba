package org.oamp.common;

/** Why values are missing. */
public enum Gaps {
    /** For reasons that have nothing to do with the values. */
    RANDOM,

    /** Because they lie below a limit of detection. */
    LOW
}

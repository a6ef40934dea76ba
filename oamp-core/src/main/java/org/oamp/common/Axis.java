package org.oamp.common;

/** What is centred or scaled. */
public enum Axis {
    /** Nothing. */
    NONE,
    /** Each column. */
    COLUMNS,
    /** Each row. */
    ROWS
}

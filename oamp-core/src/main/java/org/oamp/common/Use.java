package org.oamp.common;

/** Whether a part of the method is used. */
public enum Use {
    /** Where it is measured to help. */
    AUTO,
    ALWAYS,
    NEVER
}

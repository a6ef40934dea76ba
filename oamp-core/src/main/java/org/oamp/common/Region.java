package org.oamp.common;

/**
 * A stretch of a genome that would have made a component by itself, such as an inversion.
 *
 * @param from the position of its first variant, in base pairs
 * @param to that of its last
 */
public record Region(String chromosome, long from, long to, int variants) {}

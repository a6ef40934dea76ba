package org.oamp.numerics.kernel;

/**
 * What each entry of a line adds to the totals of the line and of its position. It is multiplied by the factor, loses the offsets
 * of both, is raised to the power, and counts in each total with the other's weight.
 *
 * @param power 1 or 2
 * @param offsets one for each position, as are the weights
 */
@SuppressWarnings("ArrayRecordComponent") // They are only lent to the loops.
public record Terms(double factor, int power, double[] offsets, double[] weights) {}

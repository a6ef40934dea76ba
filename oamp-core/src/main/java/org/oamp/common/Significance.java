package org.oamp.common;

/**
 * Whether a column loads on the components.
 *
 * @param statistic the F statistic of its regression on scores that were found without it
 * @param p against no loading at all
 * @param scanP against loading as most columns do, which is the question of a scan for selection
 */
public record Significance(double statistic, double p, double scanP) {}

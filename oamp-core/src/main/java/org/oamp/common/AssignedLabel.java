package org.oamp.common;

/**
 * The likeliest label of a row.
 *
 * @param probability that the label is right, if the row belongs to one of the labels
 * @param unfamiliar whether the row is like none of the labelled ones, so that the label says little
 */
public record AssignedLabel(String label, double probability, boolean unfamiliar) {}

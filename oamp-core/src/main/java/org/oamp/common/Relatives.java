package org.oamp.common;

/**
 * Two related people, by their rows' indices.
 *
 * @param kinship 0.5 for duplicates, 0.25 in the first degree, and half of that in each further one
 */
public record Relatives(int first, int second, double kinship) {}

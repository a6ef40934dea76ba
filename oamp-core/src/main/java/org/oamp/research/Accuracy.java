package org.oamp.research;

/**
 * The state of optimal OAMP at one step. An estimate's squared cosine is one less its mmse.
 *
 * @param overlapU the squared cosine of u's iterate with u: the paper's w1
 * @param overlapV the same for v: the paper's w2
 * @param mmseU the mean squared error of u's posterior mean
 * @param mmseV the same for v
 */
public record Accuracy(double overlapU, double overlapV, double mmseU, double mmseV) {}

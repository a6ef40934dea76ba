package org.oamp.api;

/**
 * What is known of a value after seeing it in Gaussian noise.
 *
 * @param mean the posterior mean
 * @param variance the posterior variance
 * @param logEvidence the logarithm of the observation's density
 */
public record Posterior(double mean, double variance, double logEvidence) {}

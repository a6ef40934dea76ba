package org.oamp.solver.prior;

import org.oamp.numerics.linalg.SmallMatrix;

/**
 * One Gaussian of a mixture.
 *
 * @param mean a single row
 * @param covariance which may be singular
 */
public record Cluster(double weight, SmallMatrix mean, SmallMatrix covariance) {}

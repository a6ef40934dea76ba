/** Learns the noise model from the residuals of a rough subspace: weights, tails, gaps, neighbours and relatives. */
package org.oamp.solver.learn;

/** The noise model: how a matrix is weighted, repaired and whitened, and the way back to its own units. */
package org.oamp.solver.noise;

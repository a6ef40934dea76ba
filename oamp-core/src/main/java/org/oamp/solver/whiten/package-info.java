/**
 * The noise model: weights rows and columns until the noise is white, tames its tails, refills gaps, and counts what stands
 * out. Later stages see only the operator that results.
 */
package org.oamp.solver.whiten;

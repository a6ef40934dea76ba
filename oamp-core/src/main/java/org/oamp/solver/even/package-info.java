/**
 * Real noise: weights rows and columns until the noise is even, tames gross residuals, refills gaps, counts what stands out,
 * and denoises it once. It may use the spectrum and the priors.
 */
package org.oamp.solver.even;

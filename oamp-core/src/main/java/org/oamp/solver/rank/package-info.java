/** Truncated SVDs of a matrix under some transform, the noise that they leave, and how many of their triplets stand out. */
package org.oamp.solver.rank;

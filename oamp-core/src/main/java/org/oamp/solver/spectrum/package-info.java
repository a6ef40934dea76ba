/** The eigenvalues of an operator, and functions of it applied to vectors. It may use numerics. */
package org.oamp.solver.spectrum;

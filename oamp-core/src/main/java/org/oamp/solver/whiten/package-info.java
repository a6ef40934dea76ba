/** The noise of single entries: weights rows and columns until it is white, tames its tails, and refills gaps. */
package org.oamp.solver.whiten;

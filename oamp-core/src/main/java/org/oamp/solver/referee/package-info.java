/** Compares two fits by what they explain of lines that neither has seen. */
package org.oamp.solver.referee;

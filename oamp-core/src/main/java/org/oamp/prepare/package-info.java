/** Screens, centres, scales and weights the cells into an operator. It may use data, and the solver's form of side information. */
package org.oamp.prepare;

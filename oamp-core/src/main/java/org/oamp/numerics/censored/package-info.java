/** The Gaussian of which only the values above a limit are seen. */
package org.oamp.numerics.censored;

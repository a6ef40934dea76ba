/** Combines a signal's outlier vectors, and signs them by moments. It may use theory and numerics. */
package org.oamp.theory.signs;

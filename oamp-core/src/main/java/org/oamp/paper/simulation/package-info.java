/** Draws from a model, with a matrix or without one. It may use theory and numerics. */
package org.oamp.paper.simulation;

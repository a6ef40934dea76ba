package org.oamp.prepare;

import org.oamp.common.Axis;
import org.oamp.common.Normalization;

/**
 * How to prepare a matrix, in this order.
 *
 * @param balance whether to weight the rows and the columns until their noise is even
 */
public record Recipe(Normalization normalization, Axis center, Axis scale, boolean balance) {}

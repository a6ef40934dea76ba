package org.oamp.prepare;

import org.oamp.common.Axis;
import org.oamp.common.Normalization;

/**
 * How to prepare a matrix, in this order.
 *
 * @param screen whether to keep gross cells, rows and columns from taking over
 * @param balance whether to weight the rows and the columns until their energies are even
 */
public record Recipe(Normalization normalization, boolean screen, Axis center, Axis scale, boolean balance) {}

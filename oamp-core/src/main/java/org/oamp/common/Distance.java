package org.oamp.common;

/**
 * How odd a row is, along the components and off them. A p-value is the share of ordinary rows that would lie further out.
 *
 * @param t2 Hotelling's statistic of its linear scores
 * @param q the sum of its squared residuals, with each column weighted to the usual noise
 */
public record Distance(double t2, double t2P, double q, double qP) {}

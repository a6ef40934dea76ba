/**
 * What a fit keeps in order to score new rows, its files, and the scoring: new columns are matched to the fit's, rows that
 * were in the fit are recognised, and the others are regressed on its loadings.
 */
package org.oamp.projection;

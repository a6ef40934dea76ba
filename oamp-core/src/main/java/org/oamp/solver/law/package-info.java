/** The noise's law, given or learned, and which outlier is whose. It may use the spectrum and theory. */
package org.oamp.solver.law;

/** The noise that neighbours, relatives and regions share, and the stage that learns the whole noise model. Later stages see only the operator that results. */
package org.oamp.solver.shared;

/** What is believed of the rows of one side: priors, side information and messages. It may use theory and numerics. */
package org.oamp.solver.prior;

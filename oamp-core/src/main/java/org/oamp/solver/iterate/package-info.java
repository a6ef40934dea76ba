/** The linear and the denoising stage, and the loop over them.  */
package org.oamp.solver.iterate;

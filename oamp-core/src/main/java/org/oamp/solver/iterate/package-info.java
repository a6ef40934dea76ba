/** Stage 4: the linear and the denoising stage, and the loop over them. It may use the earlier stages. */
package org.oamp.solver.iterate;

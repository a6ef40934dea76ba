/** The inner loops, with and without the Vector API, and the threads that run them. It knows nothing of PCA. */
package org.oamp.numerics.kernel;

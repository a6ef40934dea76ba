/** Adaptive integration and root finding. It knows nothing of PCA. */
package org.oamp.numerics.quadrature;

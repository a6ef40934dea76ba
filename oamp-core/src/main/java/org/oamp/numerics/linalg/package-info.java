/** Blocks of vectors, small matrices and eigendecompositions. It may use the kernel, and knows nothing of PCA. */
package org.oamp.numerics.linalg;

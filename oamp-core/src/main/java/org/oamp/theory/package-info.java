/** The limits for a large matrix: outliers, spectral measures and state evolution, cited by the paper's numbers. It sees no data. */
package org.oamp.theory;

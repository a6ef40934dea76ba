/** NumPy's arrays and archives, and SciPy's sparse ones. It may use {@code io.spi} and {@code data}. */
package org.oamp.io.npy;

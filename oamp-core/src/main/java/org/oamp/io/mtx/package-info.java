/** Matrix Market files, and 10x folders of them. It may use {@code io.spi}, {@code io.table} and {@code data}. */
package org.oamp.io.mtx;

/** PLINK 1 genotypes. It may use {@code io.spi}, {@code io.table} and {@code data}. */
package org.oamp.io.plink;

/** PLINK 1 genotypes, and the lists of people and variants that PLINK 2 shares. It may use {@code io.spi}, {@code io.table} and {@code data}. */
package org.oamp.io.plink;

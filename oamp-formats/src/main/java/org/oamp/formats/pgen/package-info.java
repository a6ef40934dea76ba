/** PLINK 2 genotypes. It may use {@code io.spi}, {@code io.plink} and {@code data}. */
package org.oamp.formats.pgen;

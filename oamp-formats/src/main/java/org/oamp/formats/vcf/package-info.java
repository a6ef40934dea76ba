/** Genotypes in the Variant Call Format. It may use {@code io.spi}, {@code io.plink} and {@code data}. */
package org.oamp.formats.vcf;

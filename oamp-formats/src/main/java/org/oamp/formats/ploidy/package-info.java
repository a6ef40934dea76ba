/** What VCF and BGEN share about calls of any ploidy. */
package org.oamp.formats.ploidy;

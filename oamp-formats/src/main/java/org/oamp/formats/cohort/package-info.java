/** What the readers of genotypes share about the people and variants that they store. */
package org.oamp.formats.cohort;

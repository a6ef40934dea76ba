/** Splits delimited text, in any encoding, into rows of fields. */
package org.oamp.io.table.text;

/** Tables as people save them: rows of fields, and the numbers in those. May use {@code io.spi} and {@code data}. */
package org.oamp.io.table;

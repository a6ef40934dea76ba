/**
 * Tables as people save them. Text and workbooks are first split into rows of fields. What lies around the
 * table is taken off by {@code DeclaredTable}, {@code FirstTable} and {@code Tallies}. A sample of the rest settles the style of
 * the numbers, the header and the role of each column, and then every row is held to that layout. May use {@code io.spi}
 * and {@code data}.
 */
package org.oamp.io.table;

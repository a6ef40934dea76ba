/**
 * Turns rows of fields into a matrix. What lies around the table is taken off by {@code FirstTable} and {@code Tallies}. A
 * sample of the rest settles the header and the role of each column, and then every row is held to that layout.
 */
package org.oamp.io.table.layout;

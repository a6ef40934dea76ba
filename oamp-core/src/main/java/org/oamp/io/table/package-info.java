/**
 * Tables as people save them. Text and workbooks are first split into rows of fields. A sample of those settles the style
 * of the numbers, the header and the role of each column, and then every row is held to that layout.
 */
package org.oamp.io.table;

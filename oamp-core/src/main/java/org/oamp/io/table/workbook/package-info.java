/** Splits a sheet of an .xlsx file into rows of fields. */
package org.oamp.io.table.workbook;

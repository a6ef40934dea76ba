/** The HTML reports of a fit and of new rows. It may use results, chart and output. */
package org.oamp.cli.report;

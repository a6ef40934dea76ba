/** The HTML report of a fit. It may use results, chart and output. */
package org.oamp.cli.report;

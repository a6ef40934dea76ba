/** Draws charts as SVG. It knows nothing of what they show. */
package org.oamp.cli.chart;

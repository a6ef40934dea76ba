/** The paper's figures. It may use chart and the experiments. */
package org.oamp.cli.figures;

package org.oamp.cli.figures;

import java.util.List;
import org.oamp.cli.chart.Panel;
import org.oamp.cli.chart.Plot;
import org.oamp.cli.chart.Scale;

/**
 * Panels that share one legend.
 *
 * @param columns the panels in a row
 */
public record Figure(int number, String title, String caption, int columns, List<Panel> panels) {
    static final Scale SQUARED_COSINE = new Scale("Squared cosine with the signal", -0.04, 1.04, 0.2);

    String toSvg() {
        return Plot.toSvg("Figure " + number + ". " + title, columns, panels);
    }
}

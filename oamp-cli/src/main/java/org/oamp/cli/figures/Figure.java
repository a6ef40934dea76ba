package org.oamp.cli.figures;

import java.util.List;

/**
 * Panels that share one legend.
 *
 * @param columns the panels in a row
 */
public record Figure(int number, String title, String caption, int columns, List<Panel> panels) {
    record Panel(String title, Axis x, Axis y, List<Series> series) {}

    /** An axis with a tick at each multiple of {@code step}. */
    record Axis(String label, double low, double high, double step) {
        static final Axis SQUARED_COSINE = new Axis("Squared cosine with the signal", -0.04, 1.04, 0.2);
    }
}

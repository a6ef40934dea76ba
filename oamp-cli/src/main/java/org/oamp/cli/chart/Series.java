package org.oamp.cli.chart;

import java.util.List;

/** Points that are drawn in one way. Series of one name share an entry in the legend. */
public record Series(String name, Mark mark, Ink ink, List<Point> points) {
    /** A value that is not there is NaN. */
    public record Point(double x, double y, double standardError) {
        public Point(double x, double y) {
            this(x, y, Double.NaN);
        }
    }

    /** Lines and rules show theory, and the rest simulation. */
    public enum Mark {
        LINE,
        /** A dashed vertical line at each x. */
        RULE,
        /** A histogram, whose points are the evenly spaced centres of its bins. */
        BARS,
        STAR,
        CIRCLE,
        SQUARE,
        TRIANGLE;

        public boolean isTheory() {
            return this == LINE || this == RULE;
        }
    }

    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    public enum Ink {
        BLACK("#000000"),
        BLUE("#0072b2"),
        SKY("#9fd0ee"),
        RED("#d55e00"),
        ORANGE("#e69f00"),
        PURPLE("#cc79a7"),
        GREEN("#009e73");

        final String colour;

        Ink(String colour) {
            this.colour = colour;
        }
    }

    public static Series rules(String name, Ink ink, List<Double> positions) {
        return new Series(
                name,
                Mark.RULE,
                ink,
                positions.stream().map(x -> new Point(x, Double.NaN)).toList());
    }
}

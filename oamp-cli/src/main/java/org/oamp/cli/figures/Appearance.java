package org.oamp.cli.figures;

import java.util.List;
import java.util.stream.IntStream;
import org.oamp.cli.chart.Series;
import org.oamp.cli.chart.Series.Ink;
import org.oamp.cli.chart.Series.Mark;
import org.oamp.cli.chart.Series.Point;
import org.oamp.paper.experiment.Average;
import org.oamp.paper.experiment.Method;

/** How one method appears, in every figure. */
record Appearance(String name, Mark marker, Ink ink) {
    static Appearance of(Method method) {
        return switch (method) {
            case PCA -> new Appearance("PCA", Mark.CIRCLE, Ink.BLUE);
            case ORACLE -> new Appearance("Oracle bound", Mark.SQUARE, Ink.BLACK);
            case SPECTRAL_MLE, SPECTRAL_NGMC -> new Appearance("All outliers with estimated signs", Mark.STAR, Ink.RED);
            case OAMP, OAMP_PRINTED -> new Appearance("OAMP", Mark.STAR, Ink.RED);
            case AMP -> new Appearance("AMP", Mark.SQUARE, Ink.PURPLE);
            case AMP_S -> new Appearance("AMP-S", Mark.TRIANGLE, Ink.ORANGE);
            case AMP_M -> new Appearance("AMP-M", Mark.SQUARE, Ink.PURPLE);
        };
    }

    Series theory(List<Double> places, List<Double> values) {
        return new Series(
                name,
                Mark.LINE,
                ink,
                IntStream.range(0, places.size())
                        .mapToObj(i -> new Point(places.get(i), values.get(i)))
                        .toList());
    }

    Series simulation(List<Double> places, List<Average> values) {
        return new Series(
                name,
                marker,
                ink,
                IntStream.range(0, places.size())
                        .mapToObj(i -> new Point(
                                places.get(i),
                                values.get(i).mean(),
                                values.get(i).standardError()))
                        .toList());
    }
}

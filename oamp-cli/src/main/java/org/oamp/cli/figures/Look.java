package org.oamp.cli.figures;

import java.util.List;
import java.util.stream.IntStream;
import org.oamp.cli.chart.Series;
import org.oamp.cli.chart.Series.Ink;
import org.oamp.cli.chart.Series.Mark;
import org.oamp.cli.chart.Series.Point;
import org.oamp.paper.experiment.Average;
import org.oamp.paper.experiment.Method;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** How one method appears, in every figure. */
record Look(String name, Mark marker, Ink ink) {
    static Look of(Method method) {
        return switch (method) {
            case PCA -> new Look("PCA", Mark.CIRCLE, Ink.BLUE);
            case ORACLE -> new Look("Oracle bound", Mark.SQUARE, Ink.BLACK);
            case SPECTRAL_MLE, SPECTRAL_NGMC -> new Look("All outliers with estimated signs", Mark.STAR, Ink.RED);
            case OAMP, OAMP_PRINTED -> new Look("OAMP", Mark.STAR, Ink.RED);
            case AMP -> new Look("AMP", Mark.SQUARE, Ink.PURPLE);
            case AMP_S -> new Look("AMP-S", Mark.TRIANGLE, Ink.ORANGE);
            case AMP_M -> new Look("AMP-M", Mark.SQUARE, Ink.PURPLE);
        };
    }

    Series theory(Side side, List<Double> places, List<Sides<Double>> values) {
        return new Series(
                name,
                Mark.LINE,
                ink,
                IntStream.range(0, places.size())
                        .mapToObj(i -> new Point(places.get(i), values.get(i).get(side)))
                        .toList());
    }

    Series simulation(Side side, List<Double> places, List<Sides<Average>> values) {
        return new Series(
                name,
                marker,
                ink,
                IntStream.range(0, places.size())
                        .mapToObj(i -> {
                            Average average = values.get(i).get(side);
                            return new Point(places.get(i), average.mean(), average.standardError());
                        })
                        .toList());
    }
}

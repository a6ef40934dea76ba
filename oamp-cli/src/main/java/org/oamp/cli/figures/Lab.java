package org.oamp.cli.figures;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.oamp.common.Progress;
import org.oamp.paper.experiment.Experiment;
import org.oamp.paper.experiment.Scenario;

/** The means by which figures are made, and the scale: the paper's, or a quick one. */
public record Lab(boolean quick, long seed, int threads, Progress progress) {
    static final int ITERATIONS = 10;
    static final double LARGEST_STRENGTH = 2;

    /** Evenly spaced strengths, from the first above zero to the largest. */
    static List<Double> strengths(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(i -> LARGEST_STRENGTH * i / count)
                .toList();
    }

    int columns(int inPaper) {
        return quick ? inPaper / 5 : inPaper;
    }

    int trials() {
        return quick ? 4 : 50;
    }

    List<Double> simulatedStrengths() {
        return strengths(quick ? 8 : 20);
    }

    Experiment experiment(Scenario model, int columnsInPaper, Optional<Double> startCosine) {
        return model.experiment(columns(columnsInPaper), trials(), ITERATIONS, startCosine, seed);
    }

    /** The sentence of a caption that gives the scale. */
    String scale(int columnsInPaper) {
        return "N = " + columns(columnsInPaper) + ", " + trials() + " trials.";
    }
}

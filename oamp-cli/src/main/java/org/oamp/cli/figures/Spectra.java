package org.oamp.cli.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.oamp.cli.chart.Panel;
import org.oamp.cli.chart.Scale;
import org.oamp.cli.chart.Series;
import org.oamp.cli.chart.Series.Ink;
import org.oamp.cli.chart.Series.Mark;
import org.oamp.cli.chart.Series.Point;
import org.oamp.paper.experiment.Scenario;

/** The eigenvalues of one matrix, against the law of its noise and the roots of the master equation. */
final class Spectra {
    private static final int BINS = 60;
    private static final int CURVE_POINTS = 600;

    /** An eigenvalue this far from the support is shown on its own. */
    private static final double CLEARANCE = 0.01;

    private Spectra() {}

    static Panel panel(String title, Scenario model, double[] drawn, Scale eigenvalues, Scale density) {

        double binWidth = eigenvalues.high() / BINS;
        double[] heights = new double[BINS];
        List<Point> outliers = new ArrayList<>();
        for (double x : drawn) {
            if (model.distanceToBulk(x) > CLEARANCE) {
                outliers.add(new Point(x, 0));
            } else {
                heights[(int) (x / binWidth)] += 1 / (binWidth * drawn.length);
            }
        }
        List<Point> bars = IntStream.range(0, BINS)
                .mapToObj(bin -> new Point((bin + 0.5) * binWidth, heights[bin]))
                .toList();
        List<Point> curve = IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToDouble(i -> eigenvalues.high() * i / CURVE_POINTS)
                .mapToObj(x -> new Point(x, model.density(x)))
                .toList();
        List<Double> roots =
                model.outliers().stream().map(Scenario.Root::eigenvalue).toList();
        return new Panel(
                title,
                eigenvalues,
                density,
                List.of(
                        new Series("Bulk eigenvalues", Mark.BARS, Ink.SKY, bars),
                        new Series("Density of the noise", Mark.LINE, Ink.BLACK, curve),
                        Series.rules("Roots of the master equation", Ink.GREEN, roots),
                        new Series("Outliers", Mark.STAR, Ink.RED, outliers)));
    }
}

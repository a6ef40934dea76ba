package org.oamp.paper.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.theory.Ensemble;
import org.oamp.theory.ScalarChannel;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
import org.oamp.theory.StateEvolution;

/** Bayes AMP, which takes the noise for i.i.d. Gaussian, from a guess or from the top singular vectors (Section 3.3). */
public final class GaussianAmp implements Recursion {
    private static final int MOMENTS_COMPARED = 6;
    private static final double MOMENT_TOLERANCE = 1e-4;

    private final Ensemble ensemble;
    private final Origin origin;
    private final double meanEigenvalue;
    private final List<Sides<Double>> overlaps = new ArrayList<>();

    public GaussianAmp(Ensemble ensemble, Origin origin, int iterations) {
        this.ensemble = ensemble;
        this.origin = origin;
        meanEigenvalue = ensemble.law().moment(1);
        Sides<Double> overlap = origin.overlaps().map(StateEvolution::clip);
        while (overlaps.size() < iterations) {
            overlaps.add(overlap);
            double onV = nextOverlap(Side.V, overlap.u());
            overlap = new Sides<>(nextOverlap(Side.U, onV), onV);
        }
    }

    @Override
    public void run(Observed observed, Sides<double[]> start, Consumer<Sides<double[]>> report) {
        Sides<Denoised> first = observed.denoise(start, overlaps.get(0));
        report.accept(first.map(Denoised::means));
        Sent v = new Sent(first.v().means(), 0);
        Sent u = new Sent(first.u().means(), 0);
        if (origin.isSpectral()) {
            // The top vectors are a fixed point of linear AMP, in which this multiple of v's was sent to make u's.
            double ratio = origin.overlaps().u() / (origin.overlaps().v() * ensemble.lengthRatio(Side.U));
            v = new Sent(Vectors.scaled(Math.sqrt(ratio) / ensemble.theta(), start.v()), 0);
            u = new Sent(first.u().means(), first.u().slope());
        }
        for (Sides<Double> overlap : overlaps.subList(1, overlaps.size())) {
            v = reply(observed, Side.V, u, v, overlap.v());
            u = reply(observed, Side.U, v, u, overlap.u());
            report.accept(new Sides<>(u.vector, v.vector));
        }
    }

    @Override
    public List<Sides<Double>> predictions() {
        return hasGaussianSpectrum()
                ? overlaps.stream()
                        .map(overlap -> ensemble.channels().with(overlap, (channel, w) -> 1 - channel.mmse(w)))
                        .toList()
                : List.of();
    }

    /** A denoiser's output, and its average derivative in the iterate as the matrix gave it. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Sent(double[] vector, double slope) {}

    private Sent reply(Observed observed, Side side, Sent heard, Sent earlier, double overlap) {
        double[] iterate = Vectors.plus(
                observed.matrix().product(side, heard.vector), -noiseGain(side) * heard.slope, earlier.vector);
        Denoised denoised = Denoised.of(
                ensemble.channels().get(side),
                Vectors.normalised(iterate),
                overlap,
                observed.hints().get(side));
        return new Sent(denoised.means(), denoised.slope() * Vectors.normaliser(iterate));
    }

    private double nextOverlap(Side side, double otherOverlap) {
        ScalarChannel other = ensemble.channels().get(side.other());
        double signal = Math.pow(ensemble.theta(), 2) * ensemble.lengthRatio(side) * (1 - other.mmse(otherOverlap));
        return StateEvolution.clip(signal / (signal + noiseGain(side)));
    }

    /** The mean square that the noise gives on one side to a vector of unit mean square from the other. */
    private double noiseGain(Side side) {
        return ensemble.bulkShare(side) * meanEigenvalue;
    }

    /** Compares the law's moments with those of i.i.d. noise, which are Narayana polynomials in the aspect ratio. */
    private boolean hasGaussianSpectrum() {
        double ratio = ensemble.bulkShare(Side.U) * ensemble.bulkShare(Side.V);
        return IntStream.rangeClosed(2, MOMENTS_COMPARED).allMatch(order -> {
            double expected = 0;
            double term = Math.pow(meanEigenvalue, order);
            for (int k = 1; k <= order; k++) {
                expected += term;
                term *= ratio * (order - k) * (order - k + 1) / (k * (k + 1));
            }
            return Math.abs(ensemble.law().moment(order) / expected - 1) < MOMENT_TOLERANCE;
        });
    }
}

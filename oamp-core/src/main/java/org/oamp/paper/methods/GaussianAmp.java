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
        Denoised v = new Denoised(first.v().means(), 0);
        Denoised u = new Denoised(first.u().means(), 0);
        if (origin.isSpectral()) {
            // The top vectors are a fixed point of linear AMP, in which this multiple of v's was sent to make u's.
            double ratio = origin.overlaps().u() / (origin.overlaps().v() * ensemble.lengthRatio(Side.U));
            v = new Denoised(Vectors.scaled(Math.sqrt(ratio) / ensemble.theta(), start.v()), 0);
            u = first.u();
        }
        for (Sides<Double> overlap : overlaps.subList(1, overlaps.size())) {
            v = reply(observed, Side.V, u, v, overlap.v());
            u = reply(observed, Side.U, v, u, overlap.u());
            report.accept(new Sides<>(u.means(), v.means()));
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

    /** The slope of the result is in the iterate as the matrix gave it, before it was normalised. */
    private Denoised reply(Observed observed, Side side, Denoised incoming, Denoised earlier, double overlap) {
        double[] iterate = Vectors.plus(
                observed.matrix().product(side, incoming.means()),
                -noiseGain(side) * incoming.slope(),
                earlier.means());
        Denoised denoised = Denoised.of(
                ensemble.channels().get(side),
                Vectors.normalised(iterate),
                overlap,
                observed.hints().get(side));
        return new Denoised(denoised.means(), denoised.slope() * Vectors.normaliser(iterate));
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

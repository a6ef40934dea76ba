package org.oamp.paper.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.paper.methods.Readout.MeansAndSlopes;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/** Fan's AMP for rotationally invariant noise, from a guess or, after Zhong, Wang and Fan, from the top singular vectors (Section 6.2). */
public final class RiAmp implements Recursion {
    private final Ensemble ensemble;
    private final Origin origin;
    private final int iterations;
    private final NoiseGrid grid;
    private final Sides<List<Readout>> readouts;

    /** What the denoiser reads. */
    public enum DenoiserInput {
        /** AMP-S. */
        LAST_ITERATE,
        /** AMP-M: their best linear combination. */
        ALL_ITERATES
    }

    public RiAmp(Ensemble ensemble, Origin origin, int iterations, DenoiserInput memory) {
        this.ensemble = ensemble;
        this.origin = origin;
        this.iterations = iterations;
        grid = new NoiseGrid(ensemble);
        readouts = RiAmpEvolution.readouts(ensemble, grid, origin, memory, iterations);
    }

    @Override
    public void run(Observed observed, Sides<double[]> start, Consumer<Sides<double[]>> report) {
        RiAmpRun run = new RiAmpRun(observed, start);
        Sides<MeansAndSlopes> estimates = Sides.of(run::read);
        report.accept(estimates.map(estimate -> estimate.means()));
        for (int iteration = 1; iteration < iterations; iteration++) {
            MeansAndSlopes v = run.send(Side.U, estimates.u());
            estimates = new Sides<>(run.send(Side.V, v), v);
            report.accept(estimates.map(estimate -> estimate.means()));
        }
    }

    @Override
    public List<Sides<Double>> predictions() {
        return IntStream.range(0, iterations)
                .mapToObj(t -> ensemble.channels()
                        .with(
                                readouts,
                                (channel, own) -> 1 - channel.mmse(own.get(t).overlap())))
                .toList();
    }

    /** The vectors of one run. Its memory terms use the slopes measured on them. */
    private final class RiAmpRun {
        private final Observed observed;
        private final OnsagerTerms terms = new OnsagerTerms(ensemble, grid, origin);
        private final Sides<List<double[]>> iterates;
        private final Sides<List<double[]>> inputs;

        RiAmpRun(Observed observed, Sides<double[]> start) {
            this.observed = observed;
            iterates = start.map(first -> new ArrayList<>(List.of(first)));
            inputs = start.with(
                    origin.overlaps(),
                    (first, w) -> new ArrayList<>(
                            List.of(Vectors.scaled(origin.isSpectral() ? 1 / Math.sqrt(w) : 0, first))));
        }

        /** Returns the other side's next estimate. */
        MeansAndSlopes send(Side from, MeansAndSlopes input) {
            Side to = from.other();
            inputs.get(from).add(input.means());
            double[] memory = terms.send(from, input.slopes());
            iterates.get(to)
                    .add(Vectors.plus(observed.matrix().product(to, input.means()), s -> -memory[s], inputs.get(to)));
            return read(to);
        }

        MeansAndSlopes read(Side side) {
            List<double[]> own = iterates.get(side);
            return readouts.get(side)
                    .get(own.size() - 1)
                    .apply(own, ensemble.channels().get(side), observed.hints().get(side));
        }
    }
}

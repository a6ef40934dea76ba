package org.oamp.paper.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.paper.methods.Readout.MeansAndSlopes;
import org.oamp.paper.simulation.Population;
import org.oamp.theory.Ensemble;
import org.oamp.theory.ScalarChannel;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
import org.oamp.theory.StateEvolution;

/** The state evolution of RI-AMP, which chooses the readouts that the algorithm then uses. */
final class RiAmpEvolution {
    /** Predicted squared cosines are then good to about 0.003. */
    private static final int POPULATION = 1 << 16;

    private final Ensemble ensemble;
    private final Origin origin;
    private final RiAmp.DenoiserInput memory;
    private final OnsagerTerms terms;
    private final Sides<PastIterates> histories;

    /** One side's iterates, in law and as a sample. */
    private static final class PastIterates {
        final Population population;
        final double[] hints;
        final List<Double> coefficients = new ArrayList<>();
        final List<double[]> covariances = new ArrayList<>();
        final List<double[]> iterates = new ArrayList<>();
        final List<Readout> readouts = new ArrayList<>();
        final List<double[]> sources = new ArrayList<>();
        final List<double[]> gram = new ArrayList<>();

        PastIterates(ScalarChannel channel, SplittableRandom random) {
            population = new Population(channel.prior(), POPULATION, random);
            hints = Vectors.of(POPULATION, i -> channel.hint().draw(population.signal()[i], random));
            addSource(population.signal());
        }

        void addSource(double[] source) {
            sources.add(source);
            gram.add(Vectors.of(sources.size(), s -> Vectors.meanProduct(source, sources.get(s))));
        }

        void addIterate(double coefficient, double[] covariance, int firstRead) {
            coefficients.add(coefficient);
            covariances.add(covariance);
            iterates.add(population.addIterate(coefficient, covariance));
            readouts.add(Readout.best(coefficients, covariances, firstRead));
        }
    }

    private RiAmpEvolution(Ensemble ensemble, NoiseGrid grid, Origin origin, RiAmp.DenoiserInput memory) {
        this.ensemble = ensemble;
        this.origin = origin;
        this.memory = memory;
        terms = new OnsagerTerms(ensemble, grid, origin);
        // The sample is a quadrature rule, so it is the same whatever the experiment's seed.
        SplittableRandom random = new SplittableRandom(0);
        histories = ensemble.channels().map(channel -> new PastIterates(channel, random.split()));
        for (Side side : Side.values()) {
            double w = StateEvolution.clip(origin.overlaps().get(side));
            double variance = origin.isSpectral() ? covariances(side)[0] : 1 - w;
            histories.get(side).addIterate(Math.sqrt(w), new double[] {variance}, 0);
        }
    }

    /** Each side's readout at each iteration. */
    static Sides<List<Readout>> readouts(
            Ensemble ensemble, NoiseGrid grid, Origin origin, RiAmp.DenoiserInput memory, int iterations) {
        RiAmpEvolution evolution = new RiAmpEvolution(ensemble, grid, origin, memory);
        for (int iteration = 1; iteration < iterations; iteration++) {
            evolution.send(Side.U, iteration);
            evolution.send(Side.V, iteration);
        }
        return evolution.histories.map(history -> history.readouts);
    }

    private void send(Side from, int iteration) {
        PastIterates sender = histories.get(from);
        MeansAndSlopes input = sender.readouts
                .get(sender.readouts.size() - 1)
                .apply(sender.iterates, ensemble.channels().get(from), sender.hints);
        // A guess's noise did not come from the matrix, so it stays in the source. Later readouts leave the guess out.
        int firstFromMatrix = origin.isSpectral() ? 0 : 1;
        sender.addSource(Vectors.plus(
                input.means(), s -> s < firstFromMatrix ? 0 : -input.slopes()[s], sender.population.noises()));
        terms.send(from, input.slopes());

        Side to = from.other();
        double coefficient = ensemble.theta()
                * Math.sqrt(ensemble.lengthRatio(to))
                * Vectors.meanProduct(input.means(), sender.population.signal());
        histories
                .get(to)
                .addIterate(
                        coefficient,
                        covariances(to),
                        memory == RiAmp.DenoiserInput.ALL_ITERATES ? firstFromMatrix : iteration);
    }

    private double[] covariances(Side side) {
        return terms.covariances(side, histories.map(history -> history.gram));
    }
}

package org.oamp.research;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.oamp.common.InvalidInputException;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.paper.simulation.Population;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Side;

/** The limiting law of one side's iterates: iterate t is mean(t) times the signal, plus jointly Gaussian noise. */
public final class SideEvolution {
    private static final int POPULATION = 1 << 18;

    /** The trace that is put down to quadrature, as a share of the function's root mean square. */
    private static final double TRACE_TOLERANCE = 1e-6;

    /** The same for the part of an input that is linear in the noise, where the error is the sample's. */
    private static final double DIVERGENCE_TOLERANCE = 0.03;

    private final Ensemble ensemble;
    private final Side side;
    private final Population population;
    private final SideIterates entries;
    private final List<Double> means = new ArrayList<>();
    private final List<double[]> covariances = new ArrayList<>();
    private final List<IterateDenoiser> estimators = new ArrayList<>();

    SideEvolution(SpikedModel model, Side side, RandomGenerator random) {
        ensemble = model.ensemble();
        this.side = side;
        population = new Population(ensemble.priors().get(side), POPULATION, random);
        entries = new SideIterates(model.drawInformation(side, population.signal(), random));
    }

    /** The signal's coefficient in an iterate: the paper's mu. */
    public double mean(int step) {
        return means.get(checked(step));
    }

    /** The covariance of two iterates' noises: the paper's Sigma. */
    public double covariance(int step, int otherStep) {
        return covariances.get(Math.max(checked(step), checked(otherStep)))[Math.min(step, otherStep)];
    }

    /** The squared cosine of a step's estimate with the signal. */
    public double cos2(int step) {
        return Math.pow(Vectors.cosine(estimate(step), signal()), 2);
    }

    /** The mean squared error of a step's estimate. */
    public double meanSquaredError(int step) {
        return Math.pow(Vectors.rootMeanSquare(Vectors.plus(estimate(step), -1, signal())), 2);
    }

    /** The function less its average over this side's noise eigenvalues, zeros included. */
    public SpectralDenoiser traceFree(SpectralDenoiser function) {
        double trace = ensemble.average(side, function::at);
        return eigenvalue -> function.at(eigenvalue) - trace;
    }

    /** The function less each iterate so far times its average derivative in it, for the input of the next step. */
    public IterateDenoiser divergenceFree(IterateDenoiser function) {
        double[] slopes = population.slopes(entries.apply(function));
        return (iterates, information) -> {
            double value = function.at(iterates, information);
            for (int t = 0; t < slopes.length; t++) {
                value -= slopes[t] * iterates[t];
            }
            return value;
        };
    }

    double[] signal() {
        return population.signal();
    }

    /** The update's input on the sample, once the update is known to meet the conditions of the theorem. */
    double[] checkedInput(Update update) {
        String name = side == Side.U ? "u" : "v";
        double trace = ensemble.average(side, update.own()::at);
        double size =
                Math.sqrt(ensemble.average(side, x -> Math.pow(update.own().at(x), 2)));
        if (Math.abs(trace) > TRACE_TOLERANCE * Math.max(size, TRACE_TOLERANCE)) {
            throw new InvalidInputException(
                    "the own spectral denoiser of " + name + " averages to " + trace + "; make it traceFree");
        }
        double[] input = entries.apply(update.input());
        double[] slopes = population.slopes(input);
        double linear = Vectors.rootMeanSquare(Vectors.sum(t -> slopes[t], population.noises()));
        if (linear > DIVERGENCE_TOLERANCE * Math.max(Vectors.rootMeanSquare(input), TRACE_TOLERANCE)) {
            throw new InvalidInputException("the input of " + name + " has the average derivatives "
                    + Arrays.toString(slopes) + "; make it divergenceFree");
        }
        return input;
    }

    void add(double mean, double[] covariance, IterateDenoiser estimator) {
        means.add(mean);
        covariances.add(covariance);
        estimators.add(estimator);
        entries.add(population.addIterate(mean, covariance));
    }

    private double[] estimate(int step) {
        return entries.apply(estimators.get(checked(step)), step + 1);
    }

    private int checked(int step) {
        return Checks.step(step, means.size());
    }
}

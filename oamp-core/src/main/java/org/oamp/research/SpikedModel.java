package org.oamp.research;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.oamp.api.Range;
import org.oamp.common.InvalidInputException;
import org.oamp.paper.methods.SpectralEstimates;
import org.oamp.paper.simulation.Decomposition;
import org.oamp.paper.simulation.Simulator;
import org.oamp.paper.simulation.Trial;
import org.oamp.plugin.Plugins;
import org.oamp.theory.Ensemble;
import org.oamp.theory.Hint;
import org.oamp.theory.OptimalStep;
import org.oamp.theory.Response;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
import org.oamp.theory.StateEvolution;
import org.oamp.theory.StateEvolution.State;

/**
 * The model Y = theta u v' / sqrt(M N) + W, with rotationally invariant noise and signals of unit mean square.
 *
 * <p>It is immutable. Every method throws {@link InvalidInputException} for an argument that it cannot use.
 */
public final class SpikedModel {
    private final Ensemble ensemble;
    private final Sides<SideInformation> information;

    private SpikedModel(Ensemble ensemble, Sides<SideInformation> information) {
        this.ensemble = ensemble.withHints(
                information.map(kind -> kind instanceof HintedInformation hinted ? hinted.hint() : Hint.none()));
        this.information = information;
    }

    /**
     * A model with no side information. Laws and priors are named as on the command line.
     *
     * @param aspectRatio rows over columns, on either side of one
     */
    public static SpikedModel of(String noise, double aspectRatio, double theta, String uPrior, String vPrior) {
        Checks.require("the aspect ratio", aspectRatio, Range.above(0));
        Checks.require("theta", theta, Range.atLeast(0));
        return new SpikedModel(
                Plugins.installed().ensemble(noise, aspectRatio, theta, uPrior, vPrior),
                Sides.of(side -> SideInformation.none()));
    }

    /** This model with side information on its rows and on its columns. */
    public SpikedModel withSideInformation(SideInformation onU, SideInformation onV) {
        return new SpikedModel(ensemble, new Sides<>(onU, onV));
    }

    /** The state evolution of an algorithm that has this start and no step yet. */
    public Evolution evolution(Start start) {
        return new Evolution(this, start.origin(ensemble));
    }

    /** The first steps of optimal OAMP, exactly as the paper prints them. Side information must be of a built-in kind. */
    public List<Step> optimalSteps(Start start, int count) {
        StateEvolution evolution = new StateEvolution(ensemble);
        State first = optimalStart(evolution, start, count);
        return evolution.steps(first, count).stream()
                .map(step -> new Step(update(step, Side.U), update(step, Side.V)))
                .toList();
    }

    /** The accuracy of the denoised start and then of each optimal step, by the paper's scalar recursion. */
    public List<Accuracy> optimalAccuracy(Start start, int count) {
        StateEvolution evolution = new StateEvolution(ensemble);
        return evolution.evolve(optimalStart(evolution, start, count), count).stream()
                .map(Accuracy::new)
                .toList();
    }

    /** One draw with this many columns, which depends on nothing but the seed. No matrix is built. */
    public Simulation simulate(int columns, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Trial trial = new Simulator(ensemble, columns).draw(random.nextLong());
        return new Simulation(
                trial.signals(),
                new Observation(
                        ensemble,
                        trial.matrix(),
                        Sides.of(side -> drawInformation(side, trial.signals().get(side), random))));
    }

    /** A matrix of this model, given by its rows, that has no side information. It is decomposed whole. */
    public Observation observe(double[][] rows) {
        Checks.requireMatrix(rows, ensemble.aspectRatio());
        return observe(rows, new double[rows.length][0], new double[rows[0].length][0]);
    }

    /** A matrix of this model, with the side information of each row and of each column. */
    public Observation observe(double[][] rows, double[][] onRows, double[][] onColumns) {
        Checks.requireMatrix(rows, ensemble.aspectRatio());
        return new Observation(
                ensemble,
                Decomposition.of(rows),
                new Sides<>(
                        Checks.sideInformation("row", onRows, rows.length, information.u()),
                        Checks.sideInformation("column", onColumns, rows[0].length, information.v())));
    }

    Ensemble ensemble() {
        return ensemble;
    }

    double[][] drawInformation(Side side, double[] signal, RandomGenerator random) {
        return Arrays.stream(signal)
                .mapToObj(value -> information.get(side).draw(value, random))
                .toArray(double[][]::new);
    }

    private State optimalStart(StateEvolution evolution, Start start, int count) {
        Checks.require("the number of steps", count, Range.atLeast(0));
        if (!information.both().stream().allMatch(HintedInformation.class::isInstance)) {
            throw new InvalidInputException("the optimal steps need a posterior, which only the built-in kinds of side"
                    + " information have; write the steps for your own kind");
        }
        if (SpectralEstimates.signsAreHidden(ensemble)) {
            throw new InvalidInputException("under two Gaussian priors with no side information the optimal steps are"
                    + " 0/0, and no step improves on the spectral start");
        }
        return evolution.startAt(start.origin(ensemble).overlaps());
    }

    private static Update update(OptimalStep step, Side side) {
        Response response = step.response(side);
        return new Update(
                (iterates, own) -> step.denoise(side, iterates[iterates.length - 1], HintedInformation.number(own)),
                response.own()::applyAsDouble,
                response.cross()::applyAsDouble,
                (iterates, own) -> step.estimate(side, iterates[iterates.length - 1], HintedInformation.number(own)));
    }
}

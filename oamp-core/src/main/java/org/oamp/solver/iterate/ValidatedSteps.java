package org.oamp.solver.iterate;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.oamp.common.Status;
import org.oamp.numerics.linalg.Block;
import org.oamp.solver.iterate.WhiteSteps.Heard;
import org.oamp.solver.iterate.WhiteSteps.Outgoing;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Sample;
import org.oamp.solver.rank.LeftOut;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes white steps without some of the variables, for as long as the scores explain those no worse. */
public final class ValidatedSteps implements Supplier<Move> {
    private static final Logger LOG = LoggerFactory.getLogger(ValidatedSteps.class);

    /** A gain in the mean cos2 that is not worth a step. */
    public static final double SETTLED = 0.002;

    /** Where the model fits, state evolution is sharper than the few columns left out, so it takes so many standard errors to overrule it. */
    private static final double OVERRULING = 2.5;

    private final WhiteSteps steps;
    private final Sides<Function<Sample, Estimate>> denoising;
    private final LeftOut leftOut;
    private final boolean modelFits;
    private final Side samples;
    private final Side variables;
    private final double[] all;
    private final double[] atStart;
    private double[] best;
    private Standing state;
    private double accuracy;

    private boolean refused;

    /**
     * Where the steps stand.
     *
     * @param product of the samples' estimate with the matrix
     * @param before the samples' estimate that the variables heard
     * @param used the variables' estimate that the samples heard
     */
    private record Standing(Outgoing sent, Block product, Block before, Heard heard, Estimate loadings, Block used) {}

    /** The start is the singular vectors of the matrix without the variables that are left out. */
    public ValidatedSteps(
            WhiteSteps steps,
            Sides<Function<Sample, Estimate>> denoising,
            Sides<Sample> start,
            LeftOut leftOut,
            boolean modelFits) {
        this.modelFits = modelFits;
        this.steps = steps;
        this.denoising = denoising;
        this.leftOut = leftOut;
        variables = leftOut.side();
        samples = variables.other();
        all = Arrays.stream(steps.channels().get(samples).gains()).map(any -> 1).toArray();
        Estimate scores = denoising.get(samples).apply(start.get(samples));
        Outgoing sent = steps.send(samples, steps.start(start.get(samples)), scores, all);
        Sample vectors = start.get(variables);
        Block linear =
                vectors.observations().times(vectors.noise().plusIdentity(1).inverse());
        state = new Standing(sent, steps.product(samples, sent), sent.seen(), steps.start(vectors), scores, linear);
        atStart = leftOut.explained(sent.seen(), state.product);
        best = atStart;
    }

    @Override
    public Move get() {
        Heard heard = steps.hear(variables, state.product, state.sent, state.used);
        Estimate loadings = denoising.get(variables).apply(heard.sample());
        Outgoing used = steps.send(variables, heard, loadings, leftOut.mask());
        Heard rows = steps.hear(samples, steps.product(variables, used), used, state.sent.seen());
        Estimate scores = denoising.get(samples).apply(rows.sample());
        Outgoing sent = steps.send(samples, rows, scores, all);
        Block product = steps.product(samples, sent);

        double[] explained = leftOut.explained(sent.seen(), product);
        LOG.debug("Left out: {} over the start", LeftOut.gain(explained, atStart));
        refused = LeftOut.isWorse(explained, best, modelFits ? OVERRULING : 1);
        if (refused) {
            return Move.refused(Status.CONVERGED);
        }
        best = LeftOut.gain(explained, best) > 0 ? explained : best;
        state = new Standing(sent, product, state.sent.seen(), heard, loadings, used.seen());
        Sides<Estimate> estimates = new Sides<>(scores, loadings).ledBy(samples);
        double earlier = accuracy;
        accuracy = Iteration.accuracies(estimates).get(samples).stream()
                .mapToDouble(cos2 -> cos2)
                .average()
                .orElseThrow();
        return Move.to(estimates, accuracy < earlier + SETTLED);
    }

    /** Whether a step did worse on the variables left out. */
    public boolean wereStopped() {
        return refused;
    }

    /** By what share the best step explains more of the variables left out than the start did. */
    public double gain() {
        return LeftOut.gain(best, atStart);
    }

    /** The last step's observations, with every variable heard. A step must have been taken. */
    public Observations rejoined() {
        double[] every = Arrays.stream(leftOut.mask()).map(any -> 1).toArray();
        Outgoing used = steps.send(variables, state.heard, state.loadings, every);
        // The variables left out heard the same estimate as the others, and echo it as they do.
        Heard rows = steps.hear(samples, steps.product(variables, used), used, state.before);
        return new Observations(
                new Sides<>(rows.sample(), state.heard.sample()).ledBy(samples),
                used.seen().times(steps.thetas()),
                steps.thetas());
    }
}

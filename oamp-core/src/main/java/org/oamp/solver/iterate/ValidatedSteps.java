package org.oamp.solver.iterate;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.oamp.common.Status;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.iterate.Iteration.Move;
import org.oamp.solver.iterate.WhiteSteps.Incoming;
import org.oamp.solver.iterate.WhiteSteps.Observations;
import org.oamp.solver.iterate.WhiteSteps.Outgoing;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Mixture;
import org.oamp.solver.prior.MixtureFitter;
import org.oamp.solver.prior.RowPrior;
import org.oamp.solver.prior.Sample;
import org.oamp.solver.referee.Referee;
import org.oamp.solver.referee.Ruling;
import org.oamp.solver.referee.Tally;
import org.oamp.theory.Chance;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * White steps under the referee. The first tries the samples' prior against a Gaussian one. The others go on without the
 * held-out variables while they explain those no worse, and then the variables join.
 */
public final class ValidatedSteps implements Supplier<Move> {
    private static final Logger LOG = LoggerFactory.getLogger(ValidatedSteps.class);

    private final WhiteSteps steps;
    private final Denoiser denoiser;
    private final Judge judge;
    private final Side samples;
    private final Side variables;
    private final double[] everySample;
    private final double[] everyVariable;
    private final Ruling onPrior;
    private final Iterate start;
    private Iterate last;
    private Optional<Sides<Estimate>> current = Optional.empty();
    private Ruling onSteps;
    private boolean hasJoined;

    /** The steps that the referee has seen, less those that were taken since the variables joined. */
    private int watched;

    private Sides<Optional<RowPrior>> priors;

    /** The posteriors of one side, under a prior that is learned from them unless one is given. */
    public interface Denoiser {
        Estimate denoise(Side side, Sample seen, Optional<RowPrior> prior);
    }

    /**
     * The referee, and what it goes by.
     *
     * @param axes turns the components into principal axes
     * @param isWhite whether the noise passed for white
     */
    public record Judge(Referee referee, SmallMatrix axes, boolean isWhite, boolean isOverruled) {}

    /** One round of messages. The product is that of the scores with the matrix. */
    private record Iterate(Optional<Columns> columns, Outgoing loadings, Outgoing scores, Block product) {}

    private record Columns(Incoming incoming, Estimate estimate, Block scores) {}

    /** Takes two passes. The start is the singular vectors of the whole matrix, from which Onsager's term takes the held-out noise. */
    public ValidatedSteps(WhiteSteps steps, Denoiser denoiser, Sides<Sample> vectors, Judge judge) {
        this.steps = steps;
        this.denoiser = denoiser;
        this.judge = judge;
        variables = judge.referee.side();
        samples = variables.other();
        everySample = Vectors.ones(vectors.get(samples).rows());
        everyVariable = Vectors.ones(vectors.get(variables).rows());
        hasJoined = judge.isOverruled;
        Block own = steps.start(vectors.get(samples), everySample).seen();
        List<Outgoing> loadings =
                Vectors.each(judge.referee.folds(), fold -> steps.start(vectors.get(variables), fold.mask()));
        List<Block> fields = steps.products(variables, loadings);
        int folds = loadings.size();
        Optional<RowPrior> gaussian = Optional.of(Mixture.standard(own.width()));
        List<Outgoing> scores = Workers.idle().map(2 * folds, i -> {
            Incoming rows = steps.receive(samples, fields.get(i % folds), loadings.get(i % folds), own);
            Estimate estimate = denoiser.denoise(samples, rows.sample(), gaussian.filter(any -> i >= folds));
            return steps.send(samples, rows, estimate, everySample);
        });
        List<Block> products = steps.products(samples, scores);
        Tally learned = tally(scores.subList(0, folds), products.subList(0, folds));
        Tally shrunk = tally(scores.subList(folds, 2 * folds), products.subList(folds, 2 * folds));
        onPrior = new Ruling(learned, shrunk, own.width());
        LOG.debug("Held out: the learned prior leads a Gaussian one by {} standard errors", onPrior.lead());
        int chosen = keepsPrior() ? 0 : folds;
        start = new Iterate(Optional.empty(), loadings.get(0), scores.get(chosen), products.get(chosen));
        priors = Sides.of(side -> gaussian.filter(any -> side == samples && !keepsPrior()));
        last = start;
        onSteps = ruling(start, start);
    }

    public boolean keepsPrior() {
        return onPrior.lead() > judge.referee.leastLead();
    }

    /** The share of the first components' signal that they would lack without the prior and the steps. */
    public double gain(int rank) {
        // In white noise state evolution vouches for the gain too, so less is taken off it.
        double errors = judge.isWhite ? 1 : Chance.CLEAR;
        return (keepsPrior() ? onPrior.gain(rank, errors) : 0) + onSteps.gain(rank, errors);
    }

    @Override
    public Move get() {
        Incoming columns = steps.receive(variables, last.product, last.scores, last.loadings.seen());
        Columns incoming = new Columns(
                columns, denoiser.denoise(variables, columns.sample(), priors.get(variables)), last.scores.seen());
        double[] mask = hasJoined ? everyVariable : judge.referee.folds().get(0).mask();
        Outgoing loadings = steps.send(variables, columns, incoming.estimate, mask);
        Incoming rows = rows(incoming, loadings);
        Estimate estimate = denoiser.denoise(samples, rows.sample(), priors.get(samples));
        Outgoing scores = steps.send(samples, rows, estimate, everySample);
        Sides<Estimate> both = new Sides<>(estimate, incoming.estimate).ledBy(samples);
        boolean isSettled =
                current.filter(before -> Iteration.isSettled(before, both)).isPresent();
        Block product = steps.products(samples, List.of(scores)).get(0);
        Iterate next = new Iterate(Optional.of(incoming), loadings, scores, product);
        if (!hasJoined) {
            Ruling overStart = ruling(next, start);
            LOG.debug("Held out: the steps lead the start by {} standard errors", overStart.lead());
            // State evolution vouches for a step in white noise. In any other, the referee must.
            if ((judge.isWhite ? overStart : ruling(next, last)).lead() < (judge.isWhite ? -Chance.SURE : 1)) {
                return Move.refused(Status.STOPPED_EARLY);
            }
            onSteps = overStart;
        }
        last = next;
        // A weak component gains much from further steps with all the variables.
        boolean joins = isSettled && !hasJoined && judge.isWhite;
        hasJoined |= joins;
        current = Optional.of(both);
        // A prior that is learned in each step comes to feed on itself, and at once where rows are few.
        boolean hasRows = MixtureFitter.canLearnAll(everySample.length, onPrior.ranks());
        watched += hasJoined && !joins ? -1 : hasRows ? 1 : 0;
        priors = hasJoined && watched <= 0
                ? both.map(own -> Optional.of(own.priors().get(0)))
                : priors;
        return Move.to(both, isSettled && !joins);
    }

    /** What the matrix says at the last step that was kept, from every variable. It takes a pass, and a step must have been kept. */
    public Observations observations() {
        Columns columns = last.columns.orElseThrow();
        Outgoing loadings = steps.send(variables, columns.incoming, columns.estimate, everyVariable);
        Sides<Sample> both = new Sides<>(rows(columns, loadings).sample(), columns.incoming.sample());
        return new Observations(both.ledBy(samples), loadings.seen().times(steps.thetas()));
    }

    private Incoming rows(Columns columns, Outgoing loadings) {
        return steps.receive(
                samples, steps.products(variables, List.of(loadings)).get(0), loadings, columns.scores);
    }

    /** Steps hold out the first fold only. */
    private Ruling ruling(Iterate candidate, Iterate rival) {
        Function<Iterate, Tally> tally = own -> tally(List.of(own.scores), List.of(own.product));
        return new Ruling(tally.apply(candidate), tally.apply(rival), onPrior.ranks());
    }

    /** In the matrix's own units. */
    private Tally tally(List<Outgoing> scores, List<Block> products) {
        double[] gains = steps.svd().gains().get(variables);
        double[] own = Vectors.quotients(steps.onsager().get(variables), Vectors.squares(gains));
        Sides<double[]> levels = new Sides<>(steps.onsager().get(samples), own).ledBy(samples);
        List<Block> along =
                Vectors.each(products, each -> each.times(judge.axes).rowsDivided(gains));
        List<Block> axes = Vectors.each(scores, each -> each.seen().times(judge.axes));
        return judge.referee.tally(axes, along, levels, steps.svd().noise().variance());
    }
}

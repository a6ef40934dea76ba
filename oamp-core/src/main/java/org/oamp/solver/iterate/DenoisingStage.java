package org.oamp.solver.iterate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.solver.prior.Estimate;
import org.oamp.solver.prior.Message;
import org.oamp.solver.prior.Mixture;
import org.oamp.solver.prior.MixtureFitter;
import org.oamp.solver.prior.Posteriors;
import org.oamp.solver.prior.RowChannel;
import org.oamp.solver.prior.RowPrior;
import org.oamp.solver.prior.Sample;
import org.oamp.solver.prior.SideModel;

/**
 * The prior's half of a step, for one side: denoise, then take out what the incoming message put in.
 *
 * <p>The reply is the paper's DMMSE denoiser (Section 3.2) times 1 + rho, with the error measured instead of predicted.
 */
public final class DenoisingStage {
    /** A message that says less than this about a component is read as saying this much. */
    private static final double LEAST_SIGNAL_TO_NOISE = 1e-3;

    /** A sure denoiser would claim infinite precision. This share of the Gaussian prior's error is always left. */
    private static final double LEAST_ERROR_SHARE = 1e-4;

    private final RowChannel channel;
    private final int components;
    private final int groupSize;
    private final Function<List<Sample>, RowPrior> priors;

    /** An estimate, and the part of it that is news to the linear stage. */
    public record Belief(Estimate estimate, Message reply) {
        Belief append(Belief other) {
            return new Belief(estimate.append(other.estimate), reply.append(other.reply));
        }
    }

    private DenoisingStage(RowChannel channel, int groupSize, Function<List<Sample>, RowPrior> priors, int components) {
        this.channel = channel;
        this.components = components;
        this.groupSize = groupSize;
        this.priors = priors;
    }

    public static DenoisingStage under(SideModel side, int components) {
        int groupSize = side.given().isEmpty() ? MixtureFitter.MOST_COMPONENTS : 1;
        return new DenoisingStage(side.channel(), groupSize, side::priorFor, components);
    }

    /** The stage that only shrinks each component. */
    public static DenoisingStage shrinking(RowChannel channel, int components) {
        return new DenoisingStage(channel, 1, samples -> Mixture.standard(1), components);
    }

    public Belief run(Message message) {
        message.field().requireShape("the message to denoise", channel.rows(), components);
        SmallMatrix beyondPrior = message.precision().plusIdentity(-1);
        SmallMatrix noise =
                beyondPrior.withEigenvaluesAtLeast(LEAST_SIGNAL_TO_NOISE).inverse();
        Block raw = message.field().times(noise);
        // At finite sizes the iterates drift in scale, and the model says what their mean square must be.
        Block observations = raw.scaled(c -> noise.get(c, c) * LEAST_SIGNAL_TO_NOISE > 0.5 || raw.meanSquare(c) == 0
                ? 1
                : Math.sqrt((1 + noise.get(c, c)) / raw.meanSquare(c)));
        List<Belief> groups = new ArrayList<>();
        for (int from = 0; from < components; from += groupSize) {
            int to = Math.min(from + groupSize, components);
            groups.add(denoise(new Sample(observations.slice(from, to), noise.diagonalBlock(from, to)), from));
        }
        return groups.stream().reduce(Belief::append).orElseThrow();
    }

    private Belief denoise(Sample seen, int first) {
        List<Sample> samples = channel.samples(seen, first);
        RowPrior prior = priors.apply(samples);
        Posteriors denoised = channel.denoise(prior, samples);
        SmallMatrix precision = seen.noise().inverse();
        SmallMatrix gaussian = precision.plusIdentity(1);
        SmallMatrix error = denoised.covariance().times(1 - LEAST_ERROR_SHARE);
        SmallMatrix total = error.plus(LEAST_ERROR_SHARE, gaussian.inverse()).inverse();
        Block incoming = seen.observations().times(precision);
        Block field = channel.asSeen(denoised.means()).times(total).minus(incoming);
        Estimate estimate = new Estimate(denoised, channel.alone(seen).byItself(), List.of(prior));
        return new Belief(estimate, new Message(field, total.minus(gaussian).withEigenvaluesAtLeast(0)));
    }
}

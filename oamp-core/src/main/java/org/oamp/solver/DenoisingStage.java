package org.oamp.solver;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oamp.denoiser.Denoiser;
import org.oamp.denoiser.Posteriors;
import org.oamp.denoiser.SidePrior;
import org.oamp.linalg.Block;
import org.oamp.linalg.SmallMatrix;

/** The prior's half of a step, for one side: denoise, then take out what the incoming message put in. */
final class DenoisingStage {
    /** A message that says less than this about a component is read as saying this much. */
    private static final double LEAST_SIGNAL_TO_NOISE = 1e-3;

    /** A sure denoiser would claim infinite precision. This share of the Gaussian prior's error is always left. */
    private static final double LEAST_ERROR_SHARE = 1e-4;

    private final int groupSize;
    private final List<Denoiser> denoisers;

    /** An estimate, and the part of it that is news to the linear stage. */
    record Belief(Posteriors posteriors, Message reply) {
        Belief append(Belief other) {
            return new Belief(
                    posteriors.append(other.posteriors),
                    new Message(
                            reply.field().append(other.reply.field()),
                            SmallMatrix.blockDiagonal(reply.precision(), other.reply.precision())));
        }
    }

    DenoisingStage(SidePrior prior, int components) {
        groupSize = prior.groupSize();
        denoisers = Stream.generate(prior::newDenoiser)
                .limit((components + groupSize - 1) / groupSize)
                .toList();
    }

    Belief run(Message message) {
        SmallMatrix noise = message.precision()
                .plusIdentity(-1)
                .withEigenvaluesAtLeast(LEAST_SIGNAL_TO_NOISE)
                .inverse();
        Block raw = message.field().times(noise);
        // At finite sizes the iterates drift in scale, and the model says what their mean square must be.
        Block observations = raw.scaled(c -> Math.sqrt((1 + noise.get(c, c)) / raw.meanSquare(c)));
        return IntStream.range(0, denoisers.size())
                .mapToObj(group -> {
                    int from = group * groupSize;
                    int to = Math.min(from + groupSize, raw.width());
                    return denoise(denoisers.get(group), observations.slice(from, to), noise.diagonalBlock(from, to));
                })
                .reduce(Belief::append)
                .orElseThrow();
    }

    private static Belief denoise(Denoiser denoiser, Block observations, SmallMatrix noise) {
        Posteriors posteriors = denoiser.denoise(observations, noise);
        SmallMatrix heard = noise.inverse();
        SmallMatrix gaussian = heard.plusIdentity(1);
        SmallMatrix total = posteriors
                .covariance()
                .times(1 - LEAST_ERROR_SHARE)
                .plus(LEAST_ERROR_SHARE, gaussian.inverse())
                .inverse();
        Block field = posteriors.means().times(total).minus(observations.times(heard));
        return new Belief(posteriors, new Message(field, total.minus(gaussian).withEigenvaluesAtLeast(0)));
    }
}

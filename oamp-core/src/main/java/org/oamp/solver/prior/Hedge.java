package org.oamp.solver.prior;

import java.util.Arrays;
import java.util.List;
import org.oamp.numerics.linalg.Block;

/**
 * How far a learned prior may act on each line. It takes what is large for signal, which holds only in Gaussian noise. A
 * line whose variance rests on a few events, as a rare gene's does, has noise with long tails, and is better only shrunk.
 *
 * @param trust for each line, the learned prior's share in its posterior
 */
@SuppressWarnings("ArrayRecordComponent")
public record Hedge(double[] trust) {
    /** A line with so many events is trusted by half. It is five for each component of a prior, by Cochran's rule for counts. */
    private static final double EVENTS = 5.0 * MixtureFitter.MOST_COMPONENTS;

    /** A line's peakedness is its squared range over its variance, which for rare events is its entries over their number. */
    public static Hedge of(double[] peakedness, int entries) {
        // So many Gaussian entries seldom lie more than sqrt(2 log n) deviations to either side.
        double usual = 8 * Math.log(entries);
        return new Hedge(Arrays.stream(peakedness)
                .map(own -> 1 / (1 + EVENTS * Math.max(0, own - usual) / entries))
                .toArray());
    }

    /** Learns a prior from the lines as a channel sees them, and denoises them. */
    public Estimate estimate(SidePrior learner, UnevenSample seen, RowChannel channel) {
        Sample sample = seen.through(channel);
        RowPrior prior = learner.priorFor(List.of(sample)).prior();
        double[] rest = Arrays.stream(trust).map(own -> 1 - own).toArray();
        Posteriors learned = share(trust, prior, seen, sample);
        if (Arrays.stream(rest).allMatch(own -> own == 0)) {
            return new Estimate(learned, List.of(prior));
        }
        Posteriors shrunk = share(rest, Mixture.standard(prior.width()), seen, sample);
        return new Estimate(
                new Posteriors(
                        learned.means().plus(shrunk.means()),
                        learned.variances().plus(shrunk.variances()),
                        learned.covariance().plus(shrunk.covariance())),
                List.of(prior));
    }

    /** Each line's posterior moments times its share. */
    private static Posteriors share(double[] shares, RowPrior prior, UnevenSample seen, Sample sample) {
        double[] weights =
                new Block(shares.length, sample.weights()).rowsScaled(shares).vector(0);
        Posteriors whole =
                seen.posteriors(prior, new Sample(sample.observations(), sample.noise(), sample.levels(), weights));
        return new Posteriors(
                whole.means().rowsScaled(shares), whole.variances().rowsScaled(shares), whole.covariance());
    }
}

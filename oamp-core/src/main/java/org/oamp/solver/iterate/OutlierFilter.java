package org.oamp.solver.iterate;

import java.util.List;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.solver.start.Outliers;
import org.oamp.theory.Sides;

/**
 * The linear stage on the outlying triplets.
 *
 * <p>On its own outlier a signal's coordinates are large, and known from the spectrum up to a sign. They get a prior centred
 * there whose precision is the last message's, which makes the outgoing message that centre times its precision whatever
 * the denoiser says: the pin that keeps the iteration from drifting. An inner outlier's sign is weighed anew at each step,
 * so that a wrong one heals.
 */
final class OutlierFilter {
    private final Outliers outliers;
    private final TripletPrior prior;

    private final boolean pinRotation;

    /** The posterior of the 2k coordinates on one triplet. The mean is a single row. */
    record Coordinates(SmallMatrix mean, SmallMatrix covariance) {}

    /** Learned priors are blind to a rotation among components, and {@code pinRotation} has the pins fix that too. */
    OutlierFilter(Outliers outliers, TripletPrior prior, boolean pinRotation) {
        this.outliers = outliers;
        this.prior = prior;
        this.pinRotation = pinRotation;
    }

    /**
     * @param field the denoisers' fields on this triplet
     * @param gained the denoisers' precisions
     * @param sent the precisions of the messages that they answer
     * @param signs those of the first spikes, which are not weighed anew
     */
    Coordinates estimate(int triplet, SmallMatrix field, SmallMatrix gained, SmallMatrix sent, List<Double> signs) {
        SmallMatrix free = prior.offBulk(outliers.nodes().get(triplet).value());
        if (triplet >= outliers.spikes().size()) {
            SmallMatrix covariance = free.plus(gained).inverse();
            return new Coordinates(field.times(covariance), covariance);
        }
        int components = field.columns() / 2;
        int owner = outliers.spikes().get(triplet).component();
        boolean signed = triplet < signs.size();
        SmallMatrix.Entry onOwner = (i, j) -> i % components != owner ? free.get(i, j) : i == j ? sent.get(i, j) : 0;
        SmallMatrix precision = signed && pinRotation ? sent : SmallMatrix.of(2 * components, 2 * components, onOwner);
        Sides<Double> known = outliers.coordinates(triplet);
        SmallMatrix centre = SmallMatrix.of(
                1, 2 * components, (only, j) -> j == owner ? known.u() : j == components + owner ? known.v() : 0);
        SmallMatrix covariance = precision.plus(gained).inverse();
        SmallMatrix pull = centre.times(precision).times(covariance);
        double sign = signed ? signs.get(triplet) : Math.tanh(pull.dot(field));
        SmallMatrix spread = covariance.plus(1 - sign * sign, pull.transpose().times(pull));
        return new Coordinates(field.times(covariance).plus(sign, pull), spread);
    }
}

package org.oamp.solver.prior;

import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.theory.Sides;

/**
 * What is known of one side of the matrix before it is solved.
 *
 * @param channel with gains of unit mean square
 */
public record SideModel(SidePrior prior, RowChannel channel) {
    /** Whether the priors are blind to a rotation among the components. */
    public static boolean leaveRotationOpen(Sides<SideModel> sides) {
        return sides.both().stream()
                .allMatch(side -> side.prior.groupSize() > 1 && side.channel.measuredComponents() == 0);
    }

    /** Whether anything but the spectrum points at this component. */
    public boolean informs(int component) {
        return prior.hasMean() || component < channel.measuredComponents();
    }

    /** Whether nothing tells this component from its negative. */
    public static boolean leaveSignOpen(Sides<SideModel> sides, int component) {
        return sides.both().stream()
                .allMatch(side -> side.prior.isSymmetric() && component >= side.channel.measuredComponents());
    }

    /**
     * The log-likelihood of one component's vector, which is w times its signal plus noise of variance w (1 - w). It is taken
     * relative to a Gaussian vector of the same length, so that it can be compared across values of w.
     */
    public double logLikelihood(int component, Block vector, double w) {
        return prior.logLikelihood(channel.samples(seen(vector, w), component))
                + logAgreement(component, vector, w)
                - vector.length() * Math.log(w) / 2;
    }

    /** The part of that which compares the vector with side information, and needs no prior. */
    public double logAgreement(int component, Block vector, double w) {
        return channel.logAgreement(seen(vector, w), component);
    }

    private static Sample seen(Block vector, double w) {
        return new Sample(vector.scaled(only -> 1 / w), SmallMatrix.row((1 - w) / w));
    }
}

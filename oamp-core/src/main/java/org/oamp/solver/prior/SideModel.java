package org.oamp.solver.prior;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.theory.Sides;

/**
 * What is known of one side of the matrix before it is solved.
 *
 * @param given the prior of each component by itself, or none if one is to be learned for the components jointly
 * @param channel with gains of unit mean square
 */
public record SideModel(Optional<GivenPrior> given, RowChannel channel) {
    /** Signs are tried in many patterns, and a few clusters tell the right one. */
    private static final int MOST_CLUSTERS_FOR_SIGNS = 3;

    /** Whether the priors are blind to a rotation among the components. */
    public static boolean leaveRotationOpen(Sides<SideModel> sides) {
        return sides.both().stream().allMatch(side -> side.given.isEmpty() && side.channel.measuredComponents() == 0);
    }

    /** Whether nothing tells this component from its negative. */
    public static boolean leaveSignOpen(Sides<SideModel> sides, int component) {
        return sides.both().stream()
                .allMatch(side -> component >= side.channel.measuredComponents()
                        && side.given.map(own -> own.prior().isSymmetric()).orElse(true));
    }

    /** Whether anything but the spectrum points at this component, as a prior's mean does. */
    public boolean informs(int component) {
        boolean hasMean = given.filter(own -> Math.abs(own.prior().average(x -> x)) > 1e-6)
                .isPresent();
        return hasMean || component < channel.measuredComponents();
    }

    /** The prior of these rows, which have one component if it is given. */
    public RowPrior priorFor(List<Sample> samples) {
        return given.isPresent() ? given.get() : MixtureFitter.learn(samples, 0).withBroadCluster();
    }

    /**
     * The log-likelihood of one component's vector, which is w times its signal plus noise of variance w (1 - w). It is taken
     * relative to a Gaussian vector of the same length, so that it can be compared across values of w. A prior that is not given adds nothing, unless it is to be learned.
     */
    public double logLikelihood(int component, Block vector, double w, boolean learns) {
        Sample seen = new Sample(vector.scaled(only -> 1 / w), SmallMatrix.row((1 - w) / w));
        List<Sample> samples = channel.samples(seen, component);
        Supplier<Double> learned =
                () -> MixtureFitter.fit(samples, MOST_CLUSTERS_FOR_SIGNS, 0).logLikelihood();
        double ofPrior = given.isPresent() ? given.get().logLikelihood(samples) : learns ? learned.get() : 0;
        return ofPrior + channel.logAgreement(seen, component) - vector.length() * Math.log(w) / 2;
    }
}

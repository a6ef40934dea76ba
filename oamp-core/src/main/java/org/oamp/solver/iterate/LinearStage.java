package org.oamp.solver.iterate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.iterate.OutlierFilter.Coordinates;
import org.oamp.solver.law.FittedModel;
import org.oamp.solver.prior.Message;
import org.oamp.solver.spectrum.SpectralEngine;
import org.oamp.solver.spectrum.Spectrum;
import org.oamp.solver.spectrum.Spectrum.Node;
import org.oamp.solver.start.Outliers;
import org.oamp.theory.Side;
import org.oamp.theory.Sides;

/**
 * The matrix's half of a step: filter the denoisers' messages along every singular triplet, then take out what they put in.
 *
 * <p>On a triplet with prior precision K the posterior covariance is T = (K + R)^-1, and E is its average on each side. The
 * new message is G = E^-1 - R and g = h (T E^-1 - I). That filter goes to the engine whole: h T alone would have to be
 * accurate to one part in R. At rank one these are the optimal spectral denoisers of Section 3.2, with averages over this
 * matrix's spectrum in place of the law's.
 */
public final class LinearStage {
    private final Sides<Integer> lengths;
    private final SpectralEngine.Filtering filtering;
    private final List<Node> bulk;
    private final Outliers outliers;
    private final TripletPrior prior;
    private final OutlierFilter outlierFilter;
    private final int components;
    private final double rank;

    /** The priors on the bulk's nodes do not change from step to step. */
    private final Map<Double, SmallMatrix> priorsOnNodes = new HashMap<>();

    /** The filtering must be locked away from the outliers' vectors. */
    public LinearStage(SpectralEngine.Filtering filtering, FittedModel model, Outliers outliers, boolean pinRotation) {
        this.filtering = filtering;
        lengths = outliers.vectors().map(Block::length);
        this.outliers = outliers;
        bulk = model.noise().bulk();
        components = model.thetas().size();
        prior = new TripletPrior(model, lengths.u());
        outlierFilter = new OutlierFilter(outliers, prior, pinRotation);
        rank = Spectrum.count(bulk) + outliers.nodes().size();
        bulk.forEach(node -> priorsOnNodes.put(node.value(), prior.inBulk(node.value())));
    }

    /**
     * Filters the replies through the matrix, for the next messages.
     *
     * @param replies the denoisers' answers to the messages {@code sent}
     * @param signs with which the first spikes are known to hold their signals
     * @param tolerance the error allowed in the new messages, as a share of their noise
     */
    public Sides<Message> run(Sides<Message> replies, Sides<Message> sent, List<Double> signs, double tolerance) {
        replies.u().field().requireShape("the reply for u", lengths.u(), components);
        replies.v().field().requireShape("the reply for v", lengths.v(), components);
        SmallMatrix gained = bothPrecisions(replies);
        Sides<SmallMatrix> coordinates =
                outliers.vectors().with(replies, (vectors, reply) -> vectors.inner(reply.field()));
        SmallMatrix onOutliers = SmallMatrix.of(
                outliers.nodes().size(),
                2 * components,
                (j, c) -> coordinates.get(c < components ? Side.U : Side.V).get(j, c % components));
        SmallMatrix answered = bothPrecisions(sent);
        List<Coordinates> estimates = Vectors.each(
                onOutliers.rows(), j -> outlierFilter.estimate(j, onOutliers.rowAt(j), gained, answered, signs));
        SmallMatrix nullCovariance =
                prior.inNullSpace().plus(replies.v().precision()).inverse();
        Sides<SmallMatrix> totals =
                averageCovariances(gained, estimates, nullCovariance).map(SmallMatrix::inverse);
        Sides<SmallMatrix> precisions = totals.with(
                replies, (total, reply) -> total.minus(reply.precision()).withEigenvaluesAtLeast(1));
        SmallMatrix total = SmallMatrix.blockDiagonal(totals.u(), totals.v());
        // The null space's filter is applied to all of h_v, and the bulk's is reduced by as much.
        SmallMatrix nullFilter = nullCovariance.times(totals.v()).plusIdentity(-1);
        SmallMatrix baseline = SmallMatrix.blockDiagonal(SmallMatrix.identity(components), nullFilter.plusIdentity(1));
        Sides<Block> rest = replies.with(
                outliers.vectors(), (reply, vectors) -> reply.field().orthogonalTo(vectors));
        DoubleFunction<SmallMatrix> filter = eigenvalue -> {
            SmallMatrix covariance = priorInBulk(eigenvalue).plus(gained).inverse();
            return covariance.times(total).minus(baseline).combined(overSingularValue(eigenvalue));
        };
        Sides<Block> filtered = filtering.apply(rest.u(), rest.v(), filter, allowedErrors(precisions, tolerance));
        Sides<Block> onBulk =
                new Sides<>(filtered.u(), filtered.v().plus(rest.v().times(nullFilter)));
        SmallMatrix means = SmallMatrix.stacked(Vectors.each(estimates, Coordinates::mean), 2 * components);
        SmallMatrix pinned = means.times(total).minus(onOutliers);
        Sides<Block> fields = Sides.of(side -> {
            Block vectors = outliers.vectors().get(side);
            int first = side == Side.U ? 0 : components;
            return onBulk.get(side)
                    .orthogonalTo(vectors)
                    .plus(vectors.times(pinned).slice(first, first + components));
        });
        return fields.with(precisions, Message::new);
    }

    private Sides<SmallMatrix> averageCovariances(
            SmallMatrix gained, List<Coordinates> estimates, SmallMatrix nullCovariance) {
        SmallMatrix none = SmallMatrix.zero(2 * components, 2 * components);
        SmallMatrix sum = estimates.stream().map(Coordinates::covariance).reduce(none, SmallMatrix::plus);
        for (Node node : bulk) {
            sum = sum.plus(node.count(), priorInBulk(node.value()).plus(gained).inverse());
        }
        double columns = Math.max(rank, lengths.v());
        SmallMatrix ofV = sum.diagonalBlock(components, 2 * components).plus(columns - rank, nullCovariance);
        return new Sides<>(sum.diagonalBlock(0, components).times(1 / rank), ofV.times(1 / columns));
    }

    private IntToDoubleFunction allowedErrors(Sides<SmallMatrix> precisions, double tolerance) {
        // Y' is still to multiply the second half of the output.
        Sides<Double> sizes = new Sides<>((double) lengths.u(), lengths.v() / Spectrum.average(bulk, x -> x));
        SmallMatrix both = SmallMatrix.blockDiagonal(
                precisions.u().times(sizes.u()), precisions.v().times(sizes.v()));
        return j -> tolerance * Math.sqrt(both.get(j, j));
    }

    private SmallMatrix priorInBulk(double eigenvalue) {
        SmallMatrix known = priorsOnNodes.get(eigenvalue);
        return known != null ? known : prior.inBulk(awayFromZero(eigenvalue));
    }

    /** The engine sees v only through Y, whose coordinates are the singular value times v's own. */
    private SmallMatrix overSingularValue(double eigenvalue) {
        double inverse = 1 / Math.sqrt(awayFromZero(eigenvalue));
        return SmallMatrix.diagonal(2 * components, j -> j < components ? 1 : inverse);
    }

    private double awayFromZero(double eigenvalue) {
        return Math.max(eigenvalue, bulk.get(bulk.size() - 1).value());
    }

    private static SmallMatrix bothPrecisions(Sides<Message> messages) {
        return SmallMatrix.blockDiagonal(messages.u().precision(), messages.v().precision());
    }
}

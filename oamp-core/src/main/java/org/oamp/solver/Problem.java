package org.oamp.solver;

import java.util.Optional;
import java.util.OptionalInt;
import org.oamp.common.Engine;
import org.oamp.common.Signs;
import org.oamp.common.Use;
import org.oamp.data.Operator;
import org.oamp.data.Reweighable;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.law.Assumptions;
import org.oamp.solver.learn.NoiseParts;
import org.oamp.solver.noise.NoiseModel;
import org.oamp.solver.prior.RowChannel;
import org.oamp.solver.prior.SideModel;
import org.oamp.solver.rank.Decomposer;
import org.oamp.solver.rank.TruncatedSvd;
import org.oamp.solver.spectrum.Subspace;
import org.oamp.theory.Sides;

/**
 * One job for the solver, in the operator's orientation and units.
 *
 * @param matrix the operator's entries, to be treated in other ways
 */
public record Problem(
        Reweighable.View view, Reweighable matrix, Assumptions assumptions, Sides<SideModel> sides, Procedure method) {
    /**
     * How to solve it.
     *
     * @param isSpectral whether to stop at the best linear combination of each component's outliers
     * @param iterations the most linear steps to take
     * @param steps whether to take any
     */
    public record Procedure(
            boolean isSpectral,
            Signs signs,
            Engine engine,
            int iterations,
            Use steps,
            NoiseParts noiseParts,
            long seed) {}

    public Operator operator() {
        return view.operator();
    }

    /** Whether the user has said anything of the model but its rank. */
    boolean isGiven() {
        return assumptions.isGiven();
    }

    /** A named law describes the matrix as it is, unless weights are asked for too. */
    boolean isTakenAsItIs() {
        return assumptions.law().isPresent() && method.noiseParts.weights() != Use.ALWAYS;
    }

    /** This problem on a whitened matrix. What was said of a line does not hold of what is new in it, whose prior is learned. */
    Problem on(TruncatedSvd svd, boolean isWhite) {
        boolean isCounted = isWhite || !svd.model().sharing().correlated().isEmpty();
        OptionalInt outliers = isCounted ? OptionalInt.of(svd.count()) : OptionalInt.empty();
        Sides<SideModel> weighted = Sides.of(side -> {
            double[] gains = svd.gains().get(side);
            return svd.model().neighbours(side).isNone()
                    ? new SideModel(
                            sides.get(side).given(), sides.get(side).channel().withGains(gains))
                    : new SideModel(Optional.empty(), new RowChannel(gains, Vectors.ones(gains.length)));
        });
        return new Problem(svd.view(), matrix, assumptions.with(outliers), weighted, method);
    }

    NoiseModel plain() {
        return NoiseModel.plain(view, gains());
    }

    Decomposer decomposer() {
        return new Decomposer(matrix, new Subspace.Search(method.engine, method.seed));
    }

    /** How many of the first components can be started without an outlier. Their strengths must be given. */
    int startable() {
        return Vectors.leading(
                assumptions.thetas().size(),
                c -> sides.u().informs(c) || sides.v().informs(c));
    }

    Sides<double[]> gains() {
        return sides.map(side -> side.channel().gains());
    }
}

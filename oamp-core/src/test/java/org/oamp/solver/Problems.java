package org.oamp.solver;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.oamp.common.Engine;
import org.oamp.common.Signs;
import org.oamp.common.Use;
import org.oamp.data.Reweighable;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.law.Assumptions;
import org.oamp.solver.learn.NoiseParts;
import org.oamp.solver.prior.RowChannel;
import org.oamp.solver.prior.SideModel;
import org.oamp.solver.rank.Prepared;
import org.oamp.theory.Sides;

/** Problems of which nothing is known, and whose noise is taken as it is. */
final class Problems {
    private Problems() {}

    static Problem of(double[][] cells) {
        Reweighable matrix = Prepared.decomposer(cells).matrix();
        Assumptions none = new Assumptions(
                OptionalInt.empty(), Optional.empty(), OptionalDouble.empty(), List.of(), false, OptionalInt.empty());
        Sides<SideModel> sides = matrix.shares()
                .map(lines -> Vectors.ones(lines.length))
                .map(ones -> new SideModel(Optional.empty(), new RowChannel(ones, ones)));
        NoiseParts plain = new NoiseParts(Use.NEVER, Use.NEVER, Use.NEVER, Use.NEVER, Use.NEVER, false);
        Problem.Procedure method = new Problem.Procedure(false, Signs.LIKELIHOOD, Engine.AUTO, 20, Use.AUTO, plain, 0);
        return new Problem(matrix.prepared(), matrix, none, sides, method);
    }
}

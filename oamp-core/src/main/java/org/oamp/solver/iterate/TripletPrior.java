package org.oamp.solver.iterate;

import java.util.List;
import java.util.function.IntFunction;
import org.oamp.numerics.linalg.SmallMatrix;
import org.oamp.numerics.linalg.Vectors;
import org.oamp.solver.law.FittedModel;
import org.oamp.theory.SignalPrecision;

/**
 * What the matrix alone says of the signals' coordinates on one singular triplet. With k components there are 2k of them:
 * those of u on the left vector, then those of v on the right. Their covariance is the paper's shrinkage functions
 * (Section 2.4).
 */
final class TripletPrior {
    private final FittedModel model;
    private final int components;

    /** No coordinate can exceed the length of its vector. That much precision also keeps every inverse finite. */
    private final double ridge;

    TripletPrior(FittedModel model, int rows) {
        this.model = model;
        components = model.thetas().size();
        ridge = 1.0 / rows;
    }

    SmallMatrix inBulk(double eigenvalue) {
        return assemble(c -> model.noise().law().precisionInBulk(model.thetas().get(c), eigenvalue), ridge);
    }

    /** An outlier that is not a component's own holds, as a rule, less than a tenth of it. */
    SmallMatrix offBulk(double eigenvalue) {
        return assemble(c -> model.noise().precisionOffBulk(model.thetas().get(c), eigenvalue), 10 * ridge);
    }

    /** For the k coordinates of v on a vector of the null space. */
    SmallMatrix inNullSpace() {
        return SmallMatrix.diagonal(
                components,
                c -> model.noise().law().nullPrecision(model.thetas().get(c)));
    }

    private SmallMatrix assemble(IntFunction<SignalPrecision> precision, double least) {
        List<SignalPrecision> parts = Vectors.each(components, precision);
        return SmallMatrix.of(2 * components, 2 * components, (i, j) -> {
            SignalPrecision part = parts.get(i % components);
            if (i == j) {
                // The relative margin covers rounding in a large block that is singular on paper.
                return (i < components ? part.uu() : part.vv()) * (1 + 1e-12) + least;
            }
            return i % components == j % components ? part.uv() : 0;
        });
    }
}

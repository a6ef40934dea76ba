package org.oamp.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * The distribution of the squared singular values of the noise matrix.
 *
 * <p>A law has to give only its support and density. The default methods offer closed forms, which must be those of
 * the law scaled to unit mass. A law must be immutable: it is used from several threads.
 */
public interface NoiseLaw {
    /** Bounded intervals within [0, &infin;), from left to right, with gaps between them. */
    List<Interval> support();

    /**
     * The density, up to a constant factor. It is asked for only strictly inside the support, and may grow without
     * bound at an edge as long as its integral is finite.
     */
    double density(double eigenvalue);

    /** Points where the density bends or jumps, or has a peak so narrow that a coarse grid would miss it. */
    default List<Double> breakpoints() {
        return List.of();
    }

    /** The Stieltjes transform in closed form, at any {@code x >= 0}. */
    default Optional<Stieltjes> stieltjes(double x) {
        return Optional.empty();
    }

    /** The quantile function in closed form. */
    default OptionalDouble quantile(double probability) {
        return OptionalDouble.empty();
    }

    /** The mean of the eigenvalue's {@code order}-th power in closed form. */
    default OptionalDouble moment(int order) {
        return OptionalDouble.empty();
    }

    /** The law with this support and density, and no closed forms. */
    static NoiseLaw of(List<Interval> support, DoubleUnaryOperator density) {
        List<Interval> intervals = List.copyOf(support);
        return new NoiseLaw() {
            @Override
            public List<Interval> support() {
                return intervals;
            }

            @Override
            public double density(double eigenvalue) {
                return density.applyAsDouble(eigenvalue);
            }
        };
    }
}

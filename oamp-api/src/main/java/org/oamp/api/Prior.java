package org.oamp.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/**
 * The distribution of the entries of a signal vector: atoms, a density, or both.
 *
 * <p>The core scales it to unit mass and unit second moment, so neither has to hold here. Closed forms are those of
 * the prior at unit mass, on its own scale. A prior must be immutable: it is used from several threads.
 */
public interface Prior {
    /** The discrete part. */
    default List<Atom> atoms() {
        return List.of();
    }

    /** Where the continuous part lives: intervals from left to right, or none if there is no such part. */
    default List<Interval> support() {
        return List.of();
    }

    /** The density of the continuous part, asked for only strictly inside the support. */
    default double density(double value) {
        return 0;
    }

    /** The posterior in closed form, given the value plus Gaussian noise of positive, finite variance. */
    default Optional<Posterior> posterior(double observation, double noiseVariance) {
        return Optional.empty();
    }

    /** The average posterior variance in closed form. */
    default OptionalDouble mmse(double noiseVariance) {
        return OptionalDouble.empty();
    }

    /** One draw by a direct method, using no randomness but {@code random}. */
    default OptionalDouble sample(RandomGenerator random) {
        return OptionalDouble.empty();
    }

    /** The discrete prior with these atoms. */
    static Prior of(List<Atom> atoms) {
        List<Atom> copy = List.copyOf(atoms);
        return new Prior() {
            @Override
            public List<Atom> atoms() {
                return copy;
            }
        };
    }

    /** The continuous prior with this support and density. */
    static Prior of(Interval support, DoubleUnaryOperator density) {
        return new Prior() {
            @Override
            public List<Interval> support() {
                return List.of(support);
            }

            @Override
            public double density(double value) {
                return density.applyAsDouble(value);
            }
        };
    }
}

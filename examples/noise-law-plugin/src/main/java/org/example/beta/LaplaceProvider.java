package org.example.beta;

import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.oamp.api.Arguments;
import org.oamp.api.Interval;
import org.oamp.api.Prior;
import org.oamp.api.PriorProvider;

/** The Laplace distribution, with one optional closed form: a direct sampler. */
public final class LaplaceProvider implements PriorProvider {
    @Override
    public String name() {
        return "laplace";
    }

    @Override
    public String description() {
        return "two exponential tails";
    }

    @Override
    public Prior create(Arguments arguments) {
        return new Laplace();
    }

    private record Laplace() implements Prior {
        @Override
        public List<Interval> support() {
            return List.of(Interval.REAL_LINE);
        }

        @Override
        public double density(double value) {
            return Math.exp(-Math.abs(value));
        }

        @Override
        public OptionalDouble sample(RandomGenerator random) {
            return OptionalDouble.of(random.nextExponential() - random.nextExponential());
        }
    }
}

package org.oamp.priors;

import java.util.List;
import java.util.stream.IntStream;
import org.oamp.api.Arguments;
import org.oamp.api.Atom;
import org.oamp.api.Parameter;
import org.oamp.api.Prior;
import org.oamp.api.PriorProvider;
import org.oamp.api.Range;

/** Any finite set of values. */
public final class DiscreteProvider implements PriorProvider {
    private static final Parameter<List<Double>> VALUES =
            Parameter.numbers("values", "the values, on any scale", Range.any());
    private static final Parameter<List<Double>> WEIGHTS = Parameter.numbers(
                    "weights", "a weight for each value, or one for all", Range.atLeast(0))
            .withDefault("1");

    @Override
    public String name() {
        return "discrete";
    }

    @Override
    public String description() {
        return "listed values, with probabilities in proportion to their weights";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(VALUES, WEIGHTS);
    }

    @Override
    public Prior create(Arguments arguments) {
        List<Double> values = arguments.get(VALUES);
        List<Double> weights = arguments.get(WEIGHTS);
        if (weights.size() != 1 && weights.size() != values.size()) {
            throw new IllegalArgumentException(
                    "weights must have one entry for each of the " + values.size() + " values, got " + weights.size());
        }
        return Prior.of(IntStream.range(0, values.size())
                .mapToObj(i -> new Atom(values.get(i), weights.get(i % weights.size())))
                .toList());
    }
}

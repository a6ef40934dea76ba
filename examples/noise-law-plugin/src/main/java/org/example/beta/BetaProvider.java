package org.example.beta;

import java.util.List;
import org.oamp.api.Arguments;
import org.oamp.api.Interval;
import org.oamp.api.NoiseLaw;
import org.oamp.api.NoiseLawProvider;
import org.oamp.api.Parameter;
import org.oamp.api.Range;

/** A Beta distribution, stretched between two edges. */
public final class BetaProvider implements NoiseLawProvider {
    private static final Parameter<Double> LOW =
            Parameter.number("low", "the lower edge", Range.atLeast(0)).withDefault("1");
    private static final Parameter<Double> HIGH =
            Parameter.number("high", "the upper edge", Range.above(0)).withDefault("3");
    private static final Parameter<Double> A =
            Parameter.number("a", "the shape at the lower edge", Range.above(0)).withDefault("2");
    private static final Parameter<Double> B =
            Parameter.number("b", "the shape at the upper edge", Range.above(0)).withDefault("2");

    @Override
    public String name() {
        return "beta";
    }

    @Override
    public String description() {
        return "a Beta distribution between two edges";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(LOW, HIGH, A, B);
    }

    @Override
    public NoiseLaw create(Arguments arguments, double aspectRatio) {
        Interval bulk = new Interval(arguments.get(LOW), arguments.get(HIGH));
        double a = arguments.get(A);
        double b = arguments.get(B);
        return NoiseLaw.of(List.of(bulk), x -> Math.pow(x - bulk.low(), a - 1) * Math.pow(bulk.high() - x, b - 1));
    }
}

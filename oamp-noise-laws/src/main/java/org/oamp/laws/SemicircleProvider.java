package org.oamp.laws;

import java.util.List;
import java.util.Map;
import org.oamp.api.Arguments;
import org.oamp.api.Interval;
import org.oamp.api.NoiseLaw;
import org.oamp.api.NoiseLawProvider;
import org.oamp.api.Parameter;
import org.oamp.api.Range;

/** A semicircle of squared singular values: the paper's mu2 and mu4. */
public final class SemicircleProvider implements NoiseLawProvider {
    private static final Parameter<Double> LOW =
            Parameter.number("low", "the lower edge", Range.atLeast(0)).withDefault("2");
    private static final Parameter<Double> HIGH =
            Parameter.number("high", "the upper edge", Range.above(0)).withDefault("4");

    @Override
    public String name() {
        return "semicircle";
    }

    @Override
    public String description() {
        return "a semicircle between two edges";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(LOW, HIGH);
    }

    @Override
    public Map<String, String> aliases() {
        return Map.of("mu2", "low=2,high=4", "mu4", "low=1,high=3");
    }

    @Override
    public NoiseLaw create(Arguments arguments, double aspectRatio) {
        return new Semicircles(List.of(new Interval(arguments.get(LOW), arguments.get(HIGH))), List.of(1.0));
    }
}

package org.oamp.laws;

import java.util.List;
import java.util.Map;
import org.oamp.api.Arguments;
import org.oamp.api.Interval;
import org.oamp.api.NoiseLaw;
import org.oamp.api.NoiseLawProvider;
import org.oamp.api.Parameter;
import org.oamp.api.Range;

/** Two semicircles with a gap between them: the paper's mu3. */
public final class TwoIntervalProvider implements NoiseLawProvider {
    private static final Parameter<List<Double>> EDGES = Parameter.numbers(
                    "edges", "the four edges, from left to right", Range.atLeast(0))
            .withDefault("2/4/6/8");
    private static final Parameter<Double> WEIGHT = Parameter.number(
                    "weight", "the mass of the lower semicircle", Range.above(0).below(1))
            .withDefault("0.5");

    @Override
    public String name() {
        return "two-interval";
    }

    @Override
    public String description() {
        return "two semicircles with a gap between them";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(EDGES, WEIGHT);
    }

    @Override
    public Map<String, String> aliases() {
        return Map.of("mu3", "edges=2/4/6/8,weight=0.5");
    }

    @Override
    public NoiseLaw create(Arguments arguments, double aspectRatio) {
        List<Double> edges = arguments.get(EDGES);
        if (edges.size() != 4
                || !edges.equals(edges.stream().sorted().distinct().toList())) {
            throw new IllegalArgumentException("edges must be four increasing numbers, got " + edges);
        }
        double weight = arguments.get(WEIGHT);
        return new Semicircles(
                List.of(new Interval(edges.get(0), edges.get(1)), new Interval(edges.get(2), edges.get(3))),
                List.of(weight, 1 - weight));
    }
}

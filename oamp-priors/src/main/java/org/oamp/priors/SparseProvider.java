package org.oamp.priors;

import java.util.List;
import org.oamp.api.Arguments;
import org.oamp.api.Parameter;
import org.oamp.api.Prior;
import org.oamp.api.PriorProvider;
import org.oamp.api.Range;

/** Zero, or else Gaussian. */
public final class SparseProvider implements PriorProvider {
    private static final Parameter<Double> DENSITY = Parameter.number(
                    "density",
                    "the share of entries that are not zero",
                    Range.above(0).atMost(1))
            .withDefault("0.1");

    @Override
    public String name() {
        return "sparse";
    }

    @Override
    public String description() {
        return "zero, or else Gaussian";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(DENSITY);
    }

    @Override
    public Prior create(Arguments arguments) {
        return new SpikeAndSlab(arguments.get(DENSITY));
    }
}

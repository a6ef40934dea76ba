package org.oamp.priors;

import org.oamp.api.Arguments;
import org.oamp.api.Prior;
import org.oamp.api.PriorProvider;

/** The standard normal distribution. */
public final class GaussianProvider implements PriorProvider {
    @Override
    public String name() {
        return "gaussian";
    }

    @Override
    public String description() {
        return "the standard normal distribution";
    }

    @Override
    public Prior create(Arguments arguments) {
        return new SpikeAndSlab(1);
    }
}

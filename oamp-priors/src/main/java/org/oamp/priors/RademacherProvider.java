package org.oamp.priors;

import java.util.List;
import org.oamp.api.Arguments;
import org.oamp.api.Atom;
import org.oamp.api.Prior;
import org.oamp.api.PriorProvider;

/** A fair sign. */
public final class RademacherProvider implements PriorProvider {
    @Override
    public String name() {
        return "rademacher";
    }

    @Override
    public String description() {
        return "-1 or 1, with equal probability";
    }

    @Override
    public Prior create(Arguments arguments) {
        return Prior.of(List.of(new Atom(-1, 0.5), new Atom(1, 0.5)));
    }
}

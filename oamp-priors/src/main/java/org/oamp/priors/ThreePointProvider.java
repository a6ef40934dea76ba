package org.oamp.priors;

import java.util.List;
import org.oamp.api.Arguments;
import org.oamp.api.Atom;
import org.oamp.api.Prior;
import org.oamp.api.PriorProvider;

/** The paper's asymmetric prior, under which the signal's sign can be told. */
public final class ThreePointProvider implements PriorProvider {
    @Override
    public String name() {
        return "three-point";
    }

    @Override
    public String description() {
        return "-1, 1.5 or -0.5, with probabilities 0.2, 0.3 and 0.5";
    }

    @Override
    public Prior create(Arguments arguments) {
        return Prior.of(List.of(new Atom(-1, 0.2), new Atom(1.5, 0.3), new Atom(-0.5, 0.5)));
    }
}

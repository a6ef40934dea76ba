package org.oamp.priors;

import java.util.List;
import org.oamp.api.Arguments;
import org.oamp.api.Interval;
import org.oamp.api.Parameter;
import org.oamp.api.Prior;
import org.oamp.api.PriorProvider;
import org.oamp.api.Range;

/** Student's t distribution. */
public final class StudentProvider implements PriorProvider {
    /** At 2 and below there is no second moment to scale by. */
    private static final Parameter<Double> DEGREES =
            Parameter.number("df", "the degrees of freedom", Range.above(2)).withDefault("5");

    @Override
    public String name() {
        return "student-t";
    }

    @Override
    public String description() {
        return "Student's t: heavy tails";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(DEGREES);
    }

    @Override
    public Prior create(Arguments arguments) {
        double degrees = arguments.get(DEGREES);
        return Prior.of(Interval.REAL_LINE, x -> Math.exp(-(degrees + 1) / 2 * Math.log1p(x * x / degrees)));
    }
}

package org.oamp.theory.distribution;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.oamp.api.Interval;
import org.oamp.common.InvalidInputException;

/** What the core requires of any plugin's support and density. */
final class PluginChecks {
    private PluginChecks() {}

    static List<Interval> ordered(List<Interval> support) {
        for (int i = 1; i < support.size(); i++) {
            if (support.get(i).low() < support.get(i - 1).high()) {
                throw new InvalidInputException(
                        "the support must run from left to right without overlap, got " + support);
            }
        }
        return List.copyOf(support);
    }

    static DoubleUnaryOperator nonNegative(DoubleUnaryOperator density) {
        return x -> {
            double value = density.applyAsDouble(x);
            if (!(value >= 0 && Double.isFinite(value))) {
                throw new InvalidInputException("the density must lie in [0, inf), got " + value + " at " + x);
            }
            return value;
        };
    }

    static double positive(String quantity, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InvalidInputException("the " + quantity + " must lie in (0, inf), got " + value);
        }
        return value;
    }
}

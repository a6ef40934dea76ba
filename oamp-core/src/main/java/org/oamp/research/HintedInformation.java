package org.oamp.research;

import java.util.random.RandomGenerator;
import org.oamp.theory.Hint;

/**
 * Side information of a kind whose posterior the theory knows.
 *
 * @param present whether an entry comes with a number, as it does even for a guess of cosine zero
 */
record HintedInformation(Hint hint, boolean present) implements SideInformation {
    /** The one number that the theory reads from an entry's side information. */
    static double number(double[] side) {
        return side.length == 0 ? Double.NaN : side[0];
    }

    @Override
    public double[] draw(double signal, RandomGenerator random) {
        return present ? new double[] {hint.draw(signal, random)} : new double[0];
    }
}

package org.oamp.theory;

import java.util.random.RandomGenerator;
import org.oamp.api.Range;
import org.oamp.common.InvalidInputException;

/** The kind of side information that comes with a signal: one number for each of its entries. */
public sealed interface Hint {
    /** A guess that says nothing. */
    static Hint none() {
        return new Guess(0);
    }

    /** The number that comes with an entry of this value. */
    double draw(double signal, RandomGenerator random);

    boolean isInformative();

    /** The cosine of a number with its entry, where there is a number. */
    double cosine();

    /** The signal times a cosine, plus Gaussian noise that brings the mean square to one. */
    record Guess(double cosine) implements Hint {
        public Guess {
            requireFraction("the cosine of a guess", cosine);
        }

        @Override
        public double draw(double signal, RandomGenerator random) {
            return cosine * signal + Math.sqrt(1 - cosine * cosine) * random.nextGaussian();
        }

        @Override
        public boolean isInformative() {
            return cosine > 0;
        }
    }

    /** The value itself for a share of the entries, chosen at random, and NaN for the rest. */
    record Known(double share) implements Hint {
        public Known {
            requireFraction("the share of known values", share);
        }

        @Override
        public double draw(double signal, RandomGenerator random) {
            return random.nextDouble() < share ? signal : Double.NaN;
        }

        @Override
        public boolean isInformative() {
            return share > 0;
        }

        @Override
        public double cosine() {
            return 1;
        }
    }

    private static void requireFraction(String name, double value) {
        Range range = Range.atLeast(0).below(1);
        if (!range.contains(value)) {
            throw new InvalidInputException(name + " must lie in " + range + ", got " + value);
        }
    }
}

package org.oamp.theory;

import java.util.random.RandomGenerator;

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
    default double cosine() {
        return 1;
    }

    /** The signal times a cosine, plus Gaussian noise that brings the mean square to one. The cosine lies in [0, 1). */
    record Guess(double cosine) implements Hint {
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
        @Override
        public double draw(double signal, RandomGenerator random) {
            return random.nextDouble() < share ? signal : Double.NaN;
        }

        @Override
        public boolean isInformative() {
            return share > 0;
        }
    }
}

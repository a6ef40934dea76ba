package org.oamp.research;

/** A function of all that is known about one entry of a signal. */
@FunctionalInterface
public interface IterateDenoiser {
    /**
     * Its value at one entry. It must neither change nor keep the arrays.
     *
     * @param iterates the entry in each iterate so far, from the start on
     * @param side the entry's side information, which is empty if there is none
     */
    double at(double[] iterates, double[] side);
}

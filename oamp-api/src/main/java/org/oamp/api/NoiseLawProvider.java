package org.oamp.api;

/** The service that adds a family of noise laws. */
public interface NoiseLawProvider extends Provider {
    /**
     * Makes one law of the family.
     *
     * @param arguments a value for each of {@link #parameters()}, already checked against its range
     * @param aspectRatio the matrix's shorter side over its longer side, in (0, 1]
     * @throws IllegalArgumentException with a message for the user, if the arguments do not go together
     */
    NoiseLaw create(Arguments arguments, double aspectRatio);
}

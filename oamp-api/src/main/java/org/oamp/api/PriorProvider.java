package org.oamp.api;

/** The service that adds a family of priors. */
public interface PriorProvider extends Provider {
    /**
     * Makes one prior of the family.
     *
     * @param arguments a value for each of {@link #parameters()}, already checked against its range
     * @throws IllegalArgumentException with a message for the user, if the arguments do not go together
     */
    Prior create(Arguments arguments);
}

package org.oamp.solver.iterate;

import java.util.Optional;
import org.oamp.common.Status;
import org.oamp.solver.prior.Estimate;
import org.oamp.theory.Sides;

/**
 * What one step brought.
 *
 * @param estimates empty if they are not to be trusted
 * @param ending empty if another step should follow
 */
public record Move(Optional<Sides<Estimate>> estimates, Optional<Status> ending) {
    static Move refused(Status status) {
        return new Move(Optional.empty(), Optional.of(status));
    }

    static Move to(Sides<Estimate> estimates, boolean settled) {
        return new Move(Optional.of(estimates), settled ? Optional.of(Status.CONVERGED) : Optional.empty());
    }
}

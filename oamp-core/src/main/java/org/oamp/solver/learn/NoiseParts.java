package org.oamp.solver.learn;

import java.util.List;
import org.oamp.common.Use;

/**
 * Which parts of the noise model may be used.
 *
 * @param mayClip whether heavy tails may be cut
 */
public record NoiseParts(
        Use weights, Use neighbouringRows, Use neighbouringColumns, Use relatives, Use regions, boolean mayClip) {
    /** Whether a part that the referee could veto was asked for. */
    boolean anyIsForced() {
        return List.of(weights, neighbouringRows, neighbouringColumns).contains(Use.ALWAYS);
    }
}

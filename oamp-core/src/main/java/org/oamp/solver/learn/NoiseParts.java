package org.oamp.solver.learn;

import java.util.List;
import org.oamp.common.Use;
import org.oamp.theory.Sides;

/**
 * Which parts of the noise model may be used.
 *
 * @param mayClip whether heavy tails may be cut
 */
public record NoiseParts(
        Use weights, Use neighbouringRows, Use neighbouringColumns, Use relatives, Use regions, boolean mayClip) {
    /** These parts, less the whiteners of sides with side information, which is of their lines and not of what is new in them. */
    public NoiseParts sparing(Sides<Boolean> informed) {
        Sides<Use> kept =
                informed.with(new Sides<>(neighbouringRows, neighbouringColumns), (is, use) -> is ? Use.NEVER : use);
        return new NoiseParts(weights, kept.u(), kept.v(), relatives, regions, mayClip);
    }

    /** Whether a part that the referee could veto was asked for. */
    boolean anyIsForced() {
        return List.of(weights, neighbouringRows, neighbouringColumns).contains(Use.ALWAYS);
    }
}

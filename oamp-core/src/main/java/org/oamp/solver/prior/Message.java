package org.oamp.solver.prior;

import org.oamp.numerics.linalg.Block;
import org.oamp.numerics.linalg.SmallMatrix;

/**
 * A Gaussian belief about the rows of one side, in natural parameters. The linear stage sends (g, G), which counts the
 * signal's unit variance in its precision, and the denoiser answers with (h, R), which does not.
 *
 * @param field precision times mean, with a vector for each component
 * @param precision among the components, and the same for every row
 */
public record Message(Block field, SmallMatrix precision) {
    public Message {
        field.requireShape("a message's field", field.length(), precision.rows());
    }

    /** These components followed by the other's, which are independent of them. */
    public Message append(Message other) {
        return new Message(field.append(other.field), SmallMatrix.blockDiagonal(precision, other.precision));
    }

    /** This share of the way from an earlier message to this one. */
    public Message dampedFrom(Message earlier, double share) {
        return new Message(
                earlier.field.plus(share, field.minus(earlier.field)),
                earlier.precision.plus(share, precision.minus(earlier.precision)));
    }
}

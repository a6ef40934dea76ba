package org.oamp.data.storage;

import java.io.Serializable;
import java.util.SplittableRandom;

/**
 * Every so many entries of each line, from a start that is drawn for the line. It is the same however the lines are divided.
 *
 * @param period zero for no entries
 */
public record EntrySample(int period) implements Serializable {
    public static final EntrySample NONE = new EntrySample(0);

    boolean isEmpty() {
        return period == 0;
    }

    /** The first sampled position of a line, which may lie past its end. */
    public int first(int line) {
        return isEmpty() ? Integer.MAX_VALUE : new SplittableRandom(line).nextInt(period);
    }
}

package org.oamp.spark.blocks;

import java.io.Serializable;

/** Some indices, cut into ranges of nearly one size. */
public record EvenSplit(int count, int ranges) implements Serializable {
    /** The first index of a range, which is also where the one before it ends. */
    public int start(int range) {
        return (int) (((long) range * count + ranges - 1) / ranges);
    }

    int rangeOf(int index) {
        return (int) ((long) index * ranges / count);
    }
}

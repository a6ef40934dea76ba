package org.oamp.data.storage;

import java.io.Serializable;

/** What stands in for the missing entries: one number for each line, or else one for each position. */
public final class Filling implements Serializable {
    private final int[] gapsByLine;
    private final double[] values;
    private final boolean byLine;

    public Filling(int[] gapsByLine, double[] values, boolean byLine) {
        this.gapsByLine = gapsByLine;
        this.values = values;
        this.byLine = byLine;
    }

    /** Fills all the lines that hold the shard, and returns it. A repeated task may do so at the same time. */
    public Shard applyTo(Shard shard) {
        synchronized (shard.lines()) {
            shard.lines().fill(this, shard.origin());
        }
        return shard;
    }

    public boolean hasGaps(int line) {
        return gapsByLine[line] > 0;
    }

    /** Whether all the gaps of a line hold one number. Otherwise those of a position do. */
    public boolean isByLine() {
        return byLine;
    }

    public double at(int line, int position) {
        return values[byLine ? line : position];
    }
}

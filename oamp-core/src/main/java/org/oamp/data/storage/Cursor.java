package org.oamp.data.storage;

import org.oamp.numerics.linalg.Block;

/** One thread's walk over lines, a batch at a time. Dots and weights have an array for each vector, with a place for each line. */
public interface Cursor {
    /** Moves to a batch that starts at this line and does not pass the end, and returns its size. */
    int moveTo(int first, int end);

    /** Writes the dot product of each line of the batch with each input. */
    void dots(double[][] into);

    /** Adds the batch's weighted lines to each sum. */
    void accumulate(double[][] weights);

    /** Ends the walk, and returns the sums. */
    Block sums();

    /** So many dense lines stay in the cache from their dots to their sums, and fill the kernel's panels and tiles. */
    static int batchOf(int length, int bytesPerEntry) {
        return 12 * Math.max(1, Math.min(16, (1 << 18) / 12 / bytesPerEntry / length));
    }
}

package org.oamp.data.storage;

import org.oamp.numerics.linalg.Block;

/**
 * One thread's walk over panels of lines.
 *
 * <p>Arrays of dots and weights hold the number for vector j and the panel's line l at {@code j * PANEL_LINES + l}, and have
 * room for an even number of vectors. Lines past the end count as zero.
 */
public interface Cursor {
    /** Says at which line the walk will end, for a cursor that works ahead. */
    default Cursor endingAt(int line) {
        return this;
    }

    /** Moves to the panel that starts at this line. */
    void moveTo(int firstLine);

    /** Writes the dot product of each line of the panel with each input. */
    void dots(double[] into);

    /** Adds the panel's weighted lines to each sum. */
    void accumulate(double[] weights);

    /** Ends the walk, and returns the sums. */
    Block sums();

    /** The kernel takes vectors in pairs. */
    static int paired(int width) {
        return width + width % 2;
    }
}

package org.oamp.data.storage.dense;

import org.oamp.data.storage.Lines;

/** Lines with every entry stored. No one array holds them all, so the number of entries is not bound by an index. */
public abstract class DenseLines extends Lines {
    DenseLines(int count, int length) {
        super(count, length);
    }

    /** Puts values into a line, from position {@code at}. */
    public abstract void write(int line, int at, double[] values);
}

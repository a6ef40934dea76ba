package org.oamp.data.storage;

/** Lines with every cell stored. No one array holds them all, so the number of entries is not bound by an index. */
abstract sealed class DenseLines extends Lines permits DoubleLines, FloatLines {
    DenseLines(int count, int length) {
        super(count, length);
    }

    /** Puts values into a line, from position {@code at}. */
    abstract void write(int line, int at, double[] values);
}

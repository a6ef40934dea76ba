package org.oamp.data.storage.dense;

import static org.oamp.numerics.kernel.Kernel.PANEL_LINES;

import java.nio.FloatBuffer;
import java.util.Arrays;
import org.oamp.data.storage.Cursor;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.FloatCursor;
import org.oamp.numerics.kernel.FloatMatrix;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.linalg.Block;

/** Floats, with whole panels of lines one after another in slabs. */
public final class FloatLines extends DenseLines {
    /** An array this large is allocated among the old objects, so the garbage collector never copies it. */
    private static final int SLAB_ENTRIES = 1 << 24;

    /** How many lines are turned at a time. It is not a power of two, whose multiples would all compete for the same few places in the cache. */
    private static final int TILE_LINES = 60 * PANEL_LINES;

    private final int linesPerSlab;
    private final float[][] slabs;

    public FloatLines(int count, int length) {
        super(count, length);
        linesPerSlab = Math.max(1, SLAB_ENTRIES / PANEL_LINES / Math.max(1, length)) * PANEL_LINES;
        int padded = (count + PANEL_LINES - 1) / PANEL_LINES * PANEL_LINES;
        slabs = new float[(padded + linesPerSlab - 1) / linesPerSlab][];
        // Most of the time goes to the system, which clears each page when it is first touched.
        int margins = Kernel.LEAD + FloatMatrix.PADDING;
        Arrays.parallelSetAll(
                slabs, slab -> new float[Math.min(linesPerSlab, padded - slab * linesPerSlab) * length + margins]);
    }

    @Override
    public Encoding encoding() {
        return Encoding.FLOATS;
    }

    @Override
    public void set(int line, int position, double value) {
        slabOf(line)[startOf(line) + position] = (float) value;
    }

    /** Copies in whole lines, which follow one another in the buffer. */
    public void writeLines(int first, FloatBuffer values) {
        for (int line = first; values.hasRemaining(); line++) {
            values.get(slabOf(line), startOf(line), length());
        }
    }

    /** Copies in the same few positions of every line; the buffer holds all the lines' values for each in turn. */
    public void writeAcross(int first, FloatBuffer values) {
        int size = values.remaining() / count();
        float[] tile = new float[size * TILE_LINES];
        for (int from = 0; from < count(); from += TILE_LINES) {
            load(values, from, tile, size);
            for (int line = from; line < Math.min(count(), from + TILE_LINES); line += PANEL_LINES) {
                turnPanel(tile, line - from, slabOf(line), startOf(line) + first, size);
            }
        }
    }

    private void load(FloatBuffer values, int from, float[] tile, int size) {
        int lines = Math.min(TILE_LINES, count() - from);
        if (lines < TILE_LINES) {
            // The lines that pad the last panel must stay zero.
            Arrays.fill(tile, 0);
        }
        for (int i = 0; i < size; i++) {
            values.get(i * count() + from, tile, i * TILE_LINES, lines);
        }
    }

    /** Every line misses the cache, and those of a panel wait for it together. */
    private void turnPanel(float[] tile, int lineInTile, float[] slab, int a, int size) {
        int b = a + length(), c = b + length(), d = c + length();
        for (int i = 0; i < size; i++) {
            int from = i * TILE_LINES + lineInTile;
            slab[a + i] = tile[from];
            slab[b + i] = tile[from + 1];
            slab[c + i] = tile[from + 2];
            slab[d + i] = tile[from + 3];
        }
    }

    @Override
    public void write(int line, int at, double[] values) {
        float[] slab = slabOf(line);
        int start = startOf(line) + at;
        for (int i = 0; i < values.length; i++) {
            slab[start + i] = (float) values[i];
        }
    }

    @Override
    public void read(int line, int from, int to, double[] into) {
        float[] slab = slabOf(line);
        int start = startOf(line) + from;
        for (int i = 0; i < to - from; i++) {
            into[i] = slab[start + i];
        }
    }

    @Override
    protected double largest(int line, int[] positions, double[] values) {
        return Kernel.best().largest(slabOf(line), startOf(line), length());
    }

    @Override
    public Cursor cursor(Block inputs, int sums) {
        FloatCursor.BatchSource source = (first, most) -> new FloatMatrix(
                slabOf(first), startOf(first), length(), Math.min(most, linesPerSlab - first % linesPerSlab), length());
        return FloatCursor.of(source, inputs, sums);
    }

    private float[] slabOf(int line) {
        return slabs[line / linesPerSlab];
    }

    private int startOf(int line) {
        return Kernel.LEAD + line % linesPerSlab * length();
    }
}

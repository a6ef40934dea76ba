package org.oamp.data.storage.packed;

import static org.oamp.numerics.kernel.Kernel.CALLS_PER_WORD;
import static org.oamp.numerics.kernel.Kernel.CALL_VECTORS;
import static org.oamp.numerics.kernel.Kernel.FACTORS_PER_WORD;
import static org.oamp.numerics.kernel.Kernel.PANEL_LINES;

import java.util.Arrays;
import org.oamp.data.storage.Cursor;
import org.oamp.numerics.kernel.CallWords;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.linalg.Block;

/**
 * Products with calls that stay packed until they are in a register. Hundreds of packed lines fit in the cache where a few
 * unpacked ones would, so the sums are read and written once for a whole tile of lines, and the inputs once for a band of
 * 32. Gaps are filled in the register too, so they cost nothing.
 */
final class PackedCursor implements Cursor {
    private static final int BAND = CALLS_PER_WORD;

    /** The lines of a tile, and the most terms that one float adds in a row. */
    private static final int TILE = 256;

    /** Sums in float move into doubles this often, before their rounding can build up. */
    private static final int TILES_PER_FLUSH = 16;

    /** What one call of the kernel adds to. */
    private static final int PATCH = CALL_VECTORS * CALLS_PER_WORD;

    private final PackedLines lines;
    private final int words;

    /** An odd number of cache lines, so that a walk down the tile uses the whole cache. */
    private final int stride;

    private final long[] tile;
    private final long[][] band;

    /** What fills a gap is the sum of these two, of which one is zero. */
    private final float[] lineFillings = new float[BAND];

    private final float[] positionFillings;

    /** These three have an array for each eight vectors. The inputs lie in the order of a transposed band. */
    private final float[][] inputs;

    private final float[][] weights;
    private final float[][] recent;
    private final int width;
    private final Block sums;
    private final double[][] dots;
    private final float[] patch = new float[PATCH];
    private int bandStart = -BAND;
    private int inBand;
    private int linesInTile;
    private int tilesSinceFlush;

    PackedCursor(PackedLines lines, Block vectors, int wanted) {
        this.lines = lines;
        width = vectors.width();
        words = (lines.length() + CALLS_PER_WORD - 1) / CALLS_PER_WORD;
        stride = (((words + 7) / 8) | 1) * 8;
        tile = new long[wanted == 0 ? 0 : Math.min(TILE, lines.count() + BAND) * stride];
        band = new long[BAND][words];
        inputs = new float[groups(vectors.width())][words * CALLS_PER_WORD * FACTORS_PER_WORD];
        weights = new float[groups(wanted)][TILE * FACTORS_PER_WORD];
        recent = new float[groups(wanted)][words * PATCH];
        sums = Block.zero(lines.length(), wanted);
        dots = new double[inputs.length][PATCH];
        positionFillings = new float[words * CALLS_PER_WORD];
        for (int at = 0; at < lines.length() && lines.isFilledByPosition(); at++) {
            positionFillings[at] = lines.filling(0, at);
            for (float[] group : inputs) {
                group[place(at) + CALL_VECTORS] = positionFillings[at];
            }
        }
        for (int j = 0; j < width; j++) {
            narrow(vectors.vector(j), inputs[j / CALL_VECTORS], j % CALL_VECTORS);
        }
    }

    @Override
    public void moveTo(int firstLine) {
        if (firstLine < bandStart || firstLine + PANEL_LINES > bandStart + BAND) {
            bandStart = firstLine;
            loadBand();
        }
        inBand = firstLine - bandStart;
    }

    @Override
    public void dots(double[] into) {
        for (int j = 0; j < width; j++) {
            System.arraycopy(
                    dots[j / CALL_VECTORS], j % CALL_VECTORS * BAND + inBand, into, j * PANEL_LINES, PANEL_LINES);
        }
    }

    @Override
    public void accumulate(double[] panel) {
        for (int l = 0; l < PANEL_LINES; l++) {
            int first = (linesInTile - BAND + inBand + l) * FACTORS_PER_WORD;
            for (int j = 0; j < sums.width(); j++) {
                weights[j / CALL_VECTORS][first + j % CALL_VECTORS] += (float) panel[j * PANEL_LINES + l];
            }
        }
    }

    @Override
    public Block sums() {
        addTile();
        flush();
        return sums;
    }

    private void loadBand() {
        if ((linesInTile + BAND) * stride > tile.length) {
            addTile();
        }
        for (int l = 0; l < BAND; l++) {
            if (bandStart + l < lines.count()) {
                lines.readWords(bandStart + l, band[l]);
                lineFillings[l] = lines.hasFilledGaps(bandStart + l) && !lines.isFilledByPosition()
                        ? lines.filling(bandStart + l, 0)
                        : 0;
            } else {
                Arrays.fill(band[l], 0);
            }
            for (float[] group : weights) {
                group[(linesInTile + l) * FACTORS_PER_WORD + CALL_VECTORS] = lineFillings[l];
            }
            if (tile.length > 0) {
                System.arraycopy(band[l], 0, tile, (linesInTile + l) * stride, words);
            }
        }
        linesInTile += BAND;
        if (inputs.length > 0) {
            transposeBand();
            for (int group = 0; group < inputs.length; group++) {
                takeDots(inputs[group], dots[group]);
            }
        }
    }

    /** Afterwards a word holds one position of every line, and the arrays take the positions in turn. */
    private void transposeBand() {
        long mask = 0xffffffffL;
        for (int apart = BAND / 2; apart > 0; mask ^= (mask << apart), apart /= 2) {
            for (int l = 0; l < BAND; l++) {
                if ((l & apart) == 0) {
                    exchange(band[l], band[l + apart], 2 * apart, mask);
                }
            }
        }
    }

    private void takeDots(float[] group, double[] into) {
        Arrays.fill(into, 0);
        for (int from = 0; from < words; from += TILE) {
            for (int call = 0; call < CALLS_PER_WORD; call++) {
                CallWords calls = new CallWords(band[call], from, 1, Math.min(TILE, words - from), lineFillings, 0);
                Kernel.best().addCalls(calls, group, (call * words + from) * FACTORS_PER_WORD, patch, 0);
            }
            move(patch, 0, into, 0, PATCH);
        }
    }

    private void addTile() {
        for (int word = 0; word < words && weights.length > 0; word++) {
            CallWords calls = new CallWords(tile, word, stride, linesInTile, positionFillings, word * CALLS_PER_WORD);
            for (int group = 0; group < weights.length; group++) {
                Kernel.best().addCalls(calls, weights[group], 0, recent[group], word * PATCH);
            }
        }
        for (float[] group : weights) {
            Arrays.fill(group, 0);
        }
        linesInTile = 0;
        if (++tilesSinceFlush == TILES_PER_FLUSH) {
            flush();
        }
    }

    private void flush() {
        for (int j = 0; j < sums.width(); j++) {
            for (int word = 0, at = 0; word < words; word++, at += CALLS_PER_WORD) {
                int from = word * PATCH + j % CALL_VECTORS * CALLS_PER_WORD;
                move(recent[j / CALL_VECTORS], from, sums.vector(j), at, Math.min(CALLS_PER_WORD, sums.length() - at));
            }
        }
        tilesSinceFlush = 0;
    }

    private void narrow(double[] vector, float[] group, int member) {
        for (int at = 0; at < vector.length; at++) {
            group[place(at) + member] = (float) vector[at];
        }
    }

    private int place(int position) {
        return (position % CALLS_PER_WORD * words + position / CALLS_PER_WORD) * FACTORS_PER_WORD;
    }

    /** Swaps the first's bits outside the mask with the second's inside it. */
    private static void exchange(long[] first, long[] second, int shift, long mask) {
        for (int w = 0; w < first.length; w++) {
            long differing = ((first[w] >>> shift) ^ second[w]) & mask;
            first[w] ^= differing << shift;
            second[w] ^= differing;
        }
    }

    private static void move(float[] from, int start, double[] to, int at, int count) {
        for (int i = 0; i < count; i++) {
            to[at + i] += from[start + i];
            from[start + i] = 0;
        }
    }

    private static int groups(int vectors) {
        return (vectors + CALL_VECTORS - 1) / CALL_VECTORS;
    }
}

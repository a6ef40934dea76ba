package org.oamp.data.storage.packed;

import static org.oamp.numerics.kernel.Kernel.CALLS_PER_WORD;
import static org.oamp.numerics.kernel.Kernel.CALL_VECTORS;
import static org.oamp.numerics.kernel.Kernel.PANEL_LINES;

import java.util.Arrays;
import org.oamp.data.storage.Cursor;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.linalg.Block;

/**
 * Products with calls that stay packed until they are in a register. Hundreds of packed lines fit in the cache where a few
 * unpacked ones would, so the sums are read and written once for a whole tile of lines, and the inputs once for a band of
 * sixteen. The kernel takes a gap for one copy, and the difference is added afterwards.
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

    private final int[] tile;
    private final int[][] band;
    private final int[][] gaps = new int[BAND][];

    /** These three have an array for each eight vectors. The inputs lie in the order of a transposed band. */
    private final float[][] inputs;

    private final float[][] weights;
    private final float[][] recent;
    private final Block vectors;
    private final Block sums;
    private final double[][] dots;
    private final float[] patch = new float[PATCH];
    private int bandStart = -BAND;
    private int inBand;
    private int linesInTile;
    private int tilesSinceFlush;

    PackedCursor(PackedLines lines, Block vectors, int wanted) {
        this.lines = lines;
        this.vectors = vectors;
        words = (lines.length() + CALLS_PER_WORD - 1) / CALLS_PER_WORD;
        stride = ((words + 15) / 16 | 1) * 16;
        tile = new int[wanted == 0 ? 0 : Math.min(TILE, lines.count() + BAND) * stride];
        band = new int[BAND][words];
        inputs = new float[groups(vectors.width())][words * PATCH];
        weights = new float[groups(wanted)][TILE * CALL_VECTORS];
        recent = new float[groups(wanted)][words * PATCH];
        sums = Block.zero(lines.length(), wanted);
        dots = new double[inputs.length][PATCH];
        for (int j = 0; j < vectors.width(); j++) {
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
        for (int j = 0; j < vectors.width(); j++) {
            System.arraycopy(
                    dots[j / CALL_VECTORS], j % CALL_VECTORS * BAND + inBand, into, j * PANEL_LINES, PANEL_LINES);
        }
        for (int l = 0; l < PANEL_LINES; l++) {
            for (int at : gaps[inBand + l]) {
                double difference = lines.filling(bandStart + inBand + l, at) - 1.0;
                for (int j = 0; j < vectors.width(); j++) {
                    into[j * PANEL_LINES + l] += difference * inputs[j / CALL_VECTORS][place(at) + j % CALL_VECTORS];
                }
            }
        }
    }

    @Override
    public void accumulate(double[] panel) {
        for (int l = 0; l < PANEL_LINES; l++) {
            int first = (linesInTile - BAND + inBand + l) * CALL_VECTORS;
            for (int j = 0; j < sums.width(); j++) {
                weights[j / CALL_VECTORS][first + j % CALL_VECTORS] += (float) panel[j * PANEL_LINES + l];
            }
            for (int at : gaps[inBand + l]) {
                double difference = lines.filling(bandStart + inBand + l, at) - 1.0;
                for (int j = 0; j < sums.width(); j++) {
                    sums.vector(j)[at] += difference * panel[j * PANEL_LINES + l];
                }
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
                lines.readWords(bandStart + l, band[l], words);
                count(band[l]);
                gaps[l] = lines.gapsIn(bandStart + l, 0, lines.length());
            } else {
                Arrays.fill(band[l], 0);
                gaps[l] = new int[0];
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
        for (int apart = BAND / 2, mask = 0xffff; apart > 0; mask ^= mask << apart, apart /= 2) {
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
                int first = (call * words + from) * CALL_VECTORS;
                Kernel.best().addCalls(band[call], from, 1, Math.min(TILE, words - from), group, first, patch, 0);
            }
            move(patch, 0, into, 0, PATCH);
        }
    }

    private void addTile() {
        for (int word = 0; word < words && weights.length > 0; word++) {
            for (int group = 0; group < weights.length; group++) {
                Kernel.best().addCalls(tile, word, stride, linesInTile, weights[group], 0, recent[group], word * PATCH);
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
        return (position % CALLS_PER_WORD * words + position / CALLS_PER_WORD) * CALL_VECTORS;
    }

    private static void count(int[] codes) {
        for (int w = 0; w < codes.length; w++) {
            codes[w] = Kernel.counts(codes[w]);
        }
    }

    /** Swaps the first's bits outside the mask with the second's inside it. */
    private static void exchange(int[] first, int[] second, int shift, int mask) {
        for (int w = 0; w < first.length; w++) {
            int differing = (first[w] >>> shift ^ second[w]) & mask;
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

package org.oamp.data.storage.packed;

import static org.oamp.numerics.kernel.Kernel.CALLS_PER_WORD;
import static org.oamp.numerics.kernel.Kernel.CALL_VECTORS;

import java.util.Arrays;
import org.oamp.data.storage.Cursor;
import org.oamp.numerics.kernel.CallWords;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.linalg.Block;

/**
 * Products with calls that stay packed. The kernel pays off on many words with the same factors. So dots are taken for a
 * tile of lines at once, a word of each in turn, and sums for a band of 32 lines, turned so that a word holds one position.
 */
final class PackedCursor implements Cursor {
    private static final int BAND = CALLS_PER_WORD;

    /** More lines would push the kernel's tables out of the second-level cache. */
    private static final int TILE = 2_048;

    /** A few cache lines of each line are read at a time, so that they are waited for together. */
    private static final int WORDS_AT_ONCE = 16;

    /** Sums in float move into doubles after so many terms, before their rounding can build up. */
    private static final int TERMS_PER_FLUSH = 64;

    private static final float[] NO_GAPS = {};

    private final PackedLines lines;
    private final int words;
    private final int width;
    private final float[] positionFillings;

    /** These four have an array for each group of vectors, whose entries lie interleaved. */
    private final float[][] inputs;

    private final float[][] recentDots;
    private final float[][] weights;
    private final float[][] recentSums;

    private final long[][] tile;

    private final long[][] band;
    private final long[] turned;
    private final Block sums;
    private int first;
    private int count;
    private int bands;

    PackedCursor(PackedLines lines, Block vectors, int wanted) {
        this.lines = lines;

        width = vectors.width();
        words = (lines.length() + CALLS_PER_WORD - 1) / CALLS_PER_WORD;
        int tileLines = width == 0 ? 0 : Math.min(TILE, lines.count());
        int positions = words * CALLS_PER_WORD;
        inputs = new float[groups(width)][positions * CALL_VECTORS];
        recentDots = new float[groups(width)][tileLines * CALL_VECTORS];
        tile = new long[Math.min(words, WORDS_AT_ONCE)][tileLines];

        weights = new float[groups(wanted)][BAND * CALL_VECTORS];
        recentSums = new float[groups(wanted)][positions * CALL_VECTORS];
        band = new long[wanted == 0 ? 0 : BAND][words];
        turned = new long[band.length * words];
        sums = Block.zero(lines.length(), wanted);
        positionFillings = lines.isFilledByPosition() ? new float[positions] : NO_GAPS;
        for (int at = 0; at < lines.length() && lines.isFilledByPosition(); at++) {
            positionFillings[at] = lines.filling(0, at);
        }
        for (int j = 0; j < width; j++) {
            narrow(vectors.vector(j), inputs[j / CALL_VECTORS], j % CALL_VECTORS);
        }
    }

    /** The lines that are left are divided evenly, so that no tile is short. */
    @Override
    public int moveTo(int firstLine, int end) {
        int bandsLeft = (end - firstLine + BAND - 1) / BAND;
        int tiles = (end - firstLine + TILE - 1) / TILE;
        first = firstLine;
        count = Math.min(end - first, (bandsLeft + tiles - 1) / tiles * BAND);
        return count;
    }

    @Override
    public void dots(double[][] into) {
        float[] fillings = fillings(first, count);
        boolean byLine = !lines.isFilledByPosition();
        for (int j = 0; j < width; j++) {
            Arrays.fill(into[j], 0);
        }
        for (int word = 0; word < words && width > 0; word++) {
            if (word % WORDS_AT_ONCE == 0) {
                lines.readAcross(first, count, word, Math.min(WORDS_AT_ONCE, words - word), tile);
            }
            int position = word * CALLS_PER_WORD;
            CallWords calls = new CallWords(tile[word % WORDS_AT_ONCE], count, fillings, byLine ? 0 : position, byLine);
            for (int group = 0; group < inputs.length; group++) {
                Kernel.best().addCalls(calls, inputs[group], position * CALL_VECTORS, recentDots[group]);
            }
            if ((word + 1) % TERMS_PER_FLUSH == 0 || word + 1 == words) {
                flush(recentDots, new Block(count, Arrays.copyOf(into, width)));
            }
        }
    }

    @Override
    public void accumulate(double[][] byLine) {
        for (int from = 0; from < count && weights.length > 0; from += BAND) {
            addBand(byLine, from, Math.min(BAND, count - from));
        }
    }

    @Override
    public Block sums() {
        flush(recentSums, sums);
        return sums;
    }

    /** A line past the end has no weight, so it may hold anything. */
    private void addBand(double[][] byLine, int from, int size) {
        for (int l = 0; l < size; l++) {
            lines.readWords(first + from + l, band[l]);
            for (int j = 0; j < sums.width(); j++) {
                weights[j / CALL_VECTORS][l * CALL_VECTORS + j % CALL_VECTORS] = (float) byLine[j][from + l];
            }
        }
        turnBand();
        CallWords calls =
                new CallWords(turned, lines.length(), fillings(first + from, BAND), 0, lines.isFilledByPosition());
        for (int group = 0; group < weights.length; group++) {
            Kernel.best().addCalls(calls, weights[group], 0, recentSums[group]);
            Arrays.fill(weights[group], 0);
        }
        if (++bands % TERMS_PER_FLUSH == 0) {
            flush(recentSums, sums);
        }
    }

    /** One for each of these lines, unless gaps are filled by position. */
    private float[] fillings(int from, int size) {
        float[] found = positionFillings;
        for (int l = 0; l < Math.min(size, first + count - from) && !lines.isFilledByPosition(); l++) {
            if (lines.hasFilledGaps(from + l)) {
                found = found.length == 0 ? new float[size] : found;
                found[l] = lines.filling(from + l, 0);
            }
        }
        return found;
    }

    private void turnBand() {
        long mask = 0xffffffffL;
        for (int apart = BAND / 2; apart > 0; mask ^= (mask << apart), apart /= 2) {
            for (int l = 0; l < BAND; l++) {
                if ((l & apart) == 0) {
                    exchange(band[l], band[l + apart], 2 * apart, mask);
                }
            }
        }
        for (int call = 0; call < CALLS_PER_WORD; call++) {
            spread(band[call], turned, call);
        }
    }

    /** Swaps the first's bits outside the mask with the second's inside it. */
    private static void exchange(long[] first, long[] second, int shift, long mask) {
        for (int w = 0; w < first.length; w++) {
            long differing = ((first[w] >>> shift) ^ second[w]) & mask;
            first[w] ^= differing << shift;
            second[w] ^= differing;
        }
    }

    private static void spread(long[] from, long[] into, int call) {
        for (int w = 0; w < from.length; w++) {
            into[w * CALLS_PER_WORD + call] = from[w];
        }
    }

    private static void narrow(double[] vector, float[] group, int member) {
        for (int at = 0; at < vector.length; at++) {
            group[at * CALL_VECTORS + member] = (float) vector[at];
        }
    }

    private static void flush(float[][] recent, Block totals) {
        for (int j = 0; j < totals.width(); j++) {
            widen(recent[j / CALL_VECTORS], j % CALL_VECTORS, totals.vector(j), totals.length());
        }
        for (float[] group : recent) {
            Arrays.fill(group, 0);
        }
    }

    private static void widen(float[] group, int member, double[] total, int length) {
        for (int at = 0; at < length; at++) {
            total[at] += group[at * CALL_VECTORS + member];
        }
    }

    private static int groups(int vectors) {
        return (vectors + CALL_VECTORS - 1) / CALL_VECTORS;
    }
}

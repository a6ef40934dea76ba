package org.oamp.data.storage.packed;

import static org.oamp.numerics.kernel.Kernel.CALLS_PER_WORD;
import static org.oamp.numerics.kernel.Kernel.CALL_VECTORS;
import static org.oamp.numerics.kernel.Kernel.PANEL_LINES;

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
    private static final int WORDS_AT_ONCE = 32;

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
    private final Block dots;
    private final long[][] band;
    private final long[] turned;
    private final Block sums;
    private int end;
    private int line;
    private int tileStart;
    private int tileEnd;
    private int bandStart = -1;
    private int bands;

    PackedCursor(PackedLines lines, Block vectors, int wanted) {
        this.lines = lines;
        end = lines.count();
        width = vectors.width();
        words = (lines.length() + CALLS_PER_WORD - 1) / CALLS_PER_WORD;
        int tileLines = width == 0 ? 0 : Math.min(TILE, end + PANEL_LINES);
        int positions = words * CALLS_PER_WORD;
        inputs = new float[groups(width)][positions * CALL_VECTORS];
        recentDots = new float[groups(width)][tileLines * CALL_VECTORS];
        tile = new long[Math.min(words, WORDS_AT_ONCE)][tileLines];
        dots = Block.zero(tileLines, width);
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

    @Override
    public Cursor endingAt(int last) {
        end = last;
        return this;
    }

    @Override
    public void moveTo(int firstLine) {
        line = firstLine;
    }

    @Override
    public void dots(double[] into) {
        if (width > 0 && (line < tileStart || line >= tileEnd)) {
            takeDots();
        }
        for (int j = 0; j < width; j++) {
            System.arraycopy(dots.vector(j), line - tileStart, into, j * PANEL_LINES, PANEL_LINES);
        }
    }

    @Override
    public void accumulate(double[] panel) {
        if (bandStart < 0 || line < bandStart || line >= bandStart + BAND) {
            addBand();
            bandStart = line;
        }
        for (int l = 0; l < Math.min(PANEL_LINES, end - line); l++) {
            int first = (line - bandStart + l) * CALL_VECTORS;
            for (int j = 0; j < sums.width(); j++) {
                weights[j / CALL_VECTORS][first + j % CALL_VECTORS] += (float) panel[j * PANEL_LINES + l];
            }
        }
    }

    @Override
    public Block sums() {
        addBand();
        flush(recentSums, sums);
        return sums;
    }

    /** The lines that are left are divided evenly, so that no tile is short. */
    private void takeDots() {
        int panels = (end - line + PANEL_LINES - 1) / PANEL_LINES;
        int tiles = (panels * PANEL_LINES + TILE - 1) / TILE;
        tileStart = line;
        tileEnd = Math.min(end, line + (panels + tiles - 1) / tiles * PANEL_LINES);
        int count = tileEnd - tileStart;
        float[] fillings = fillings(tileStart, count);
        boolean byLine = !lines.isFilledByPosition();
        for (int j = 0; j < width; j++) {
            Arrays.fill(dots.vector(j), 0);
        }
        for (int word = 0; word < words; word++) {
            if (word % WORDS_AT_ONCE == 0) {
                lines.readAcross(tileStart, count, word, Math.min(WORDS_AT_ONCE, words - word), tile);
            }
            int first = word * CALLS_PER_WORD;
            CallWords calls = new CallWords(tile[word % WORDS_AT_ONCE], count, fillings, byLine ? 0 : first, byLine);
            for (int group = 0; group < inputs.length; group++) {
                Kernel.best().addCalls(calls, inputs[group], first * CALL_VECTORS, recentDots[group]);
            }
            if ((word + 1) % TERMS_PER_FLUSH == 0 || word + 1 == words) {
                flush(recentDots, dots);
            }
        }
    }

    /** A line past the end has no weight, so it may hold anything. */
    private void addBand() {
        if (bandStart < 0 || weights.length == 0) {
            return;
        }
        for (int l = 0; l < Math.min(BAND, end - bandStart); l++) {
            lines.readWords(bandStart + l, band[l]);
        }
        turnBand();
        CallWords calls =
                new CallWords(turned, lines.length(), fillings(bandStart, BAND), 0, lines.isFilledByPosition());
        for (int group = 0; group < weights.length; group++) {
            Kernel.best().addCalls(calls, weights[group], 0, recentSums[group]);
            Arrays.fill(weights[group], 0);
        }
        if (++bands % TERMS_PER_FLUSH == 0) {
            flush(recentSums, sums);
        }
    }

    /** One for each of these lines, unless gaps are filled by position. */
    private float[] fillings(int first, int count) {
        float[] found = positionFillings;
        for (int l = 0; l < Math.min(count, end - first) && !lines.isFilledByPosition(); l++) {
            if (lines.hasFilledGaps(first + l)) {
                found = found.length == 0 ? new float[count] : found;
                found[l] = lines.filling(first + l, 0);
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
            widen(recent[j / CALL_VECTORS], j % CALL_VECTORS, totals.vector(j));
        }
        for (float[] group : recent) {
            Arrays.fill(group, 0);
        }
    }

    private static void widen(float[] group, int member, double[] total) {
        for (int at = 0; at < total.length; at++) {
            total[at] += group[at * CALL_VECTORS + member];
        }
    }

    private static int groups(int vectors) {
        return (vectors + CALL_VECTORS - 1) / CALL_VECTORS;
    }
}

package org.oamp.data.storage.packed;

import static org.oamp.numerics.kernel.Kernel.CALLS_PER_WORD;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.oamp.data.storage.Cursor;
import org.oamp.data.storage.Derivation;
import org.oamp.data.storage.Encoding;
import org.oamp.data.storage.Lines;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.linalg.Block;

/** Genotypes in PLINK's code, four calls to a byte from the low bits up. The code itself marks the gaps. */
public final class PackedLines extends CodedLines {
    private static final int MISSING = 1;
    private static final double[] COPIES_BY_CODE = {2, Double.NaN, 1, 0};
    private static final int[] CODE_BY_COPIES = {3, 2, 0};
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long LOW_BITS = 0x5555555555555555L;

    /** Each runs on to a whole number of words. */
    private final byte[][] lines;

    public PackedLines(int count, int length) {
        super(count, length);
        lines = new byte[count][(length + CALLS_PER_WORD - 1) / CALLS_PER_WORD * Long.BYTES];
    }

    /** The copies in one of the packed calls, or NaN. */
    public static double copies(byte[] calls, int index) {
        return COPIES_BY_CODE[code(calls, index)];
    }

    public void writeLine(int line, byte[] calls) {
        System.arraycopy(calls, 0, lines[line], 0, (length() + 3) / 4);
    }

    /** Copies in one call for each line. */
    public void writeAcross(int position, byte[] calls) {
        for (int line = 0; line < lines.length; line++) {
            setCode(line, position, code(calls, line));
        }
    }

    @Override
    public void set(int line, int position, double value) {
        setCode(line, position, Double.isNaN(value) ? MISSING : CODE_BY_COPIES[(int) value]);
    }

    @Override
    protected boolean copy(int line, Lines source, int original) {
        if (source instanceof PackedLines packed) {
            writeLine(line, packed.lines[original]);
        }
        return source instanceof PackedLines;
    }

    @Override
    public int[] gapsIn(int line, int from, int to) {
        if (!hasFilledGaps(line) || from >= to) {
            return NO_GAPS;
        }
        int first = from / CALLS_PER_WORD;
        long[] words = new long[(to - 1) / CALLS_PER_WORD - first + 1];
        for (int w = 0; w < words.length; w++) {
            words[w] = missingIn(lines[line], first + w);
        }
        words[0] &= -1L << (2 * (from % CALLS_PER_WORD));
        words[words.length - 1] &= -1L >>> (2 * (CALLS_PER_WORD - 1 - (to - 1) % CALLS_PER_WORD));
        int count = 0;
        for (long word : words) {
            count += Long.bitCount(word);
        }
        int[] positions = new int[count];
        for (int w = 0, i = 0; i < count; w++) {
            for (long left = words[w]; left != 0; left &= left - 1) {
                positions[i++] = (first + w) * CALLS_PER_WORD + (Long.numberOfTrailingZeros(left) >> 1);
            }
        }
        return positions;
    }

    @Override
    public void read(int line, int from, int to, double[] into) {
        byte[] calls = lines[line];
        int words = from % CALLS_PER_WORD == 0 ? (to - from) / CALLS_PER_WORD : 0;
        double gap = filling(line, 0);
        Kernel.best().unpack(calls, from / CALLS_PER_WORD, words, gap, into);
        for (int at = from + words * CALLS_PER_WORD; at < to; at++) {
            int code = code(calls, at);
            into[at - from] = code == MISSING ? gap : COPIES_BY_CODE[code];
        }
        for (int at : isFilledByPosition() ? gapsIn(line, from, to) : NO_GAPS) {
            into[at - from] = filling(line, at);
        }
    }

    @Override
    protected double largest(int line, int[] positions, double[] values) {
        int[] counts = countByCode(line);
        return counts[MISSING] > 0 ? super.largest(line, positions, values) : counts[0] > 0 ? 2 : counts[2] > 0 ? 1 : 0;
    }

    /** The total of a term for each call of a line, whose gaps must all hold one number. */
    public double total(int line, Derivation.LineChange term) {
        int[] counts = countByCode(line);
        double total = 0;
        for (int code = 0; code < counts.length; code++) {
            double copies = code == MISSING ? filling(line, 0) : COPIES_BY_CODE[code];
            total += counts[code] == 0 ? 0 : counts[code] * term.of(line, copies);
        }
        return total;
    }

    /** Calls are told from their bits, a word at a time. */
    private int[] countByCode(int line) {
        int low = 0, high = 0, both = 0;
        for (int word = 0; word * CALLS_PER_WORD < length(); word++) {
            long used = LOW_BITS >>> (2 * Math.max(0, (word + 1) * CALLS_PER_WORD - length()));
            long codes = (long) WORDS.get(lines[line], word * Long.BYTES);
            low += Long.bitCount(codes & used);
            high += Long.bitCount(codes >>> 1 & used);
            both += Long.bitCount(codes & codes >>> 1 & used);
        }
        return new int[] {length() - low - high + both, low - both, high - both, both};
    }

    @Override
    public Encoding encoding() {
        return Encoding.CALLS;
    }

    @Override
    public Cursor cursor(Block inputs, int sums) {
        return new PackedCursor(this, inputs, sums);
    }

    /** Reads a whole line as words of codes. */
    void readWords(int line, long[] into) {
        byte[] calls = lines[line];
        for (int word = 0; word < into.length; word++) {
            into[word] = (long) WORDS.get(calls, word * Long.BYTES);
        }
    }

    /** Reads a few words of some lines, each into an array of its own. */
    void readAcross(int firstLine, int count, int firstWord, int words, long[][] into) {
        for (int l = 0; l < count; l++) {
            byte[] calls = lines[firstLine + l];
            for (int w = 0; w < words; w++) {
                into[w][l] = (long) WORDS.get(calls, (firstWord + w) * Long.BYTES);
            }
        }
    }

    private static long missingIn(byte[] calls, int word) {
        return Kernel.gaps((long) WORDS.get(calls, word * Long.BYTES));
    }

    private static int code(byte[] calls, int index) {
        return (calls[index >> 2] >> (2 * (index & 3))) & 3;
    }

    private void setCode(int line, int position, int code) {
        int shift = 2 * (position & 3);
        lines[line][position >> 2] = (byte) ((lines[line][position >> 2] & ~(3 << shift)) | (code << shift));
    }
}

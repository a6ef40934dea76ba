package org.oamp.data.storage.packed;

import static org.oamp.numerics.kernel.Kernel.CALLS_PER_WORD;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.oamp.data.storage.Cursor;
import org.oamp.data.storage.Encoding;
import org.oamp.numerics.kernel.Kernel;
import org.oamp.numerics.linalg.Block;

/** Genotypes in PLINK's code, four calls to a byte from the low bits up. The code itself marks the gaps. */
public final class PackedLines extends CodedLines {
    private static final int MISSING = 1;
    private static final double[] COPIES_BY_CODE = {2, Double.NaN, 1, 0};
    private static final int[] CODE_BY_COPIES = {3, 2, 0};
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int CALLS_PER_LONG = 32;
    private static final long LOW_BITS = 0x5555555555555555L;

    /** Each runs on to a whole number of words. */
    private final byte[][] lines;

    public PackedLines(int count, int length) {
        super(count, length);
        lines = new byte[count][(length + CALLS_PER_LONG - 1) / CALLS_PER_LONG * Long.BYTES];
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
    public int[] gapsIn(int line, int from, int to) {
        return hasFilledGaps(line) ? missingCalls(line, from, to) : NO_GAPS;
    }

    private int[] missingCalls(int line, int from, int to) {
        int count = 0;
        for (int word = from / CALLS_PER_LONG; word * CALLS_PER_LONG < to; word++) {
            count += Long.bitCount(missingIn(lines[line], word, from, to));
        }
        int[] positions = count == 0 ? NO_GAPS : new int[count];
        for (int word = from / CALLS_PER_LONG, i = 0; i < count; word++) {
            for (long left = missingIn(lines[line], word, from, to); left != 0; left &= left - 1) {
                positions[i++] = word * CALLS_PER_LONG + (Long.numberOfTrailingZeros(left) >> 1);
            }
        }
        return positions;
    }

    @Override
    public void read(int line, int from, int to, double[] into) {
        byte[] calls = lines[line];
        int words = from % CALLS_PER_WORD == 0 ? (to - from) / CALLS_PER_WORD : 0;
        Kernel.best().unpack(calls, from / CALLS_PER_WORD, words, into);
        for (int at = from + words * CALLS_PER_WORD; at < to; at++) {
            into[at - from] = COPIES_BY_CODE[code(calls, at)];
        }
        // Before the gaps are filled, the kernel's words may hold some too.
        for (int at : words > 0 ? missingCalls(line, from, to) : gapsIn(line, from, to)) {
            into[at - from] = filling(line, at);
        }
    }

    /** Calls are told from their bits, a word at a time. */
    @Override
    protected double largest(int line, int[] positions, double[] values) {
        long twos = 0, ones = 0;
        for (int word = 0; word * CALLS_PER_LONG < length(); word++) {
            long used = LOW_BITS >>> (2 * Math.max(0, (word + 1) * CALLS_PER_LONG - length()));
            long codes = (long) WORDS.get(lines[line], word * Long.BYTES);
            if ((missingIn(lines[line], word) & used) != 0) {
                return super.largest(line, positions, values);
            }
            twos |= ~codes & ~(codes >>> 1) & used;
            ones |= ~codes & (codes >>> 1) & used;
        }
        return twos != 0 ? 2 : ones != 0 ? 1 : 0;
    }

    @Override
    public Encoding encoding() {
        return Encoding.CALLS;
    }

    @Override
    public Cursor cursor(Block inputs, int sums) {
        return new PackedCursor(this, inputs, sums);
    }

    /** Copies a line's codes into the start of an array, sixteen to a word. */
    void readWords(int line, int[] into, int words) {
        ByteBuffer.wrap(lines[line])
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer()
                .get(into, 0, words);
    }

    private static long missingIn(byte[] calls, int word, int from, int to) {
        long missing = missingIn(calls, word);
        int first = word * CALLS_PER_LONG;
        return missing == 0
                ? 0
                : missing
                        & (-1L << (2 * Math.max(0, from - first)))
                        & (-1L >>> (2 * Math.max(0, first + CALLS_PER_LONG - to)));
    }

    /** A missing call has its low bit set and its high bit clear. */
    private static long missingIn(byte[] calls, int word) {
        long codes = (long) WORDS.get(calls, word * Long.BYTES);
        return codes & ~(codes >>> 1) & LOW_BITS;
    }

    private static int code(byte[] calls, int index) {
        return (calls[index >> 2] >> (2 * (index & 3))) & 3;
    }

    private void setCode(int line, int position, int code) {
        int shift = 2 * (position & 3);
        lines[line][position >> 2] = (byte) ((lines[line][position >> 2] & ~(3 << shift)) | (code << shift));
    }
}

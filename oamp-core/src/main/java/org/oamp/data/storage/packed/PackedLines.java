package org.oamp.data.storage.packed;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.oamp.data.storage.Encoding;
import org.oamp.numerics.kernel.Kernel;

/** Genotypes in PLINK's code, four calls to a byte from the low bits up. The code itself marks the gaps. */
public final class PackedLines extends CodedLines {
    private static final int MISSING = 1;
    private static final double[] COPIES_BY_CODE = {2, Double.NaN, 1, 0};
    private static final int[] CODE_BY_COPIES = {3, 2, 0};
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int CALLS_PER_WORD = 32;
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
        int whole = from % 4 == 0 ? (to - from) / 4 : 0;
        readBytes(calls, from / 4, whole, into);
        for (int at = from + 4 * whole; at < to; at++) {
            into[at - from] = COPIES_BY_CODE[code(calls, at)];
        }
        for (int at : gapsIn(line, from, to)) {
            into[at - from] = filling(line, at);
        }
    }

    /** Calls are told from their bits, a word at a time. */
    @Override
    protected double largest(int line, int[] positions, double[] values) {
        long twos = 0, ones = 0;
        for (int word = 0; word * CALLS_PER_WORD < length(); word++) {
            long used = LOW_BITS >>> (2 * Math.max(0, (word + 1) * CALLS_PER_WORD - length()));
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
    protected void readFloats(int line, float[] into, int start, double[] scratch) {
        int length = length();
        Kernel.best().unpack(lines[line], into, start, length);
        for (int at : gapsIn(line, 0, length)) {
            into[start + at] = filling(line, at);
        }
    }

    private static void readBytes(byte[] calls, int first, int count, double[] into) {
        for (int i = 0; i < count; i++) {
            int four = calls[first + i];
            into[4 * i] = COPIES_BY_CODE[four & 3];
            into[4 * i + 1] = COPIES_BY_CODE[(four >> 2) & 3];
            into[4 * i + 2] = COPIES_BY_CODE[(four >> 4) & 3];
            into[4 * i + 3] = COPIES_BY_CODE[(four >> 6) & 3];
        }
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

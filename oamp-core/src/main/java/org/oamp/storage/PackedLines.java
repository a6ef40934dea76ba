package org.oamp.storage;

import static org.oamp.kernel.Kernel.PANEL_LINES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.oamp.kernel.Kernel;
import org.oamp.linalg.Block;

/** Genotypes in PLINK's code, four calls to a byte from the low bits up. The code itself marks the gaps. */
final class PackedLines extends Lines {
    private static final int MISSING = 1;
    private static final float[] COPIES_BY_CODE = {2, Float.NaN, 1, 0};
    private static final int[] CODE_BY_COPIES = {3, 2, 0};

    private final byte[][] lines;
    private @Nullable Filling filling;
    private int origin;

    PackedLines(int count, int length) {
        super(count, length);
        lines = new byte[count][(length + 3) / 4];
    }

    void writeLine(int line, byte[] calls) {
        System.arraycopy(calls, 0, lines[line], 0, lines[line].length);
    }

    /** Copies in one call for each line. */
    void writeAcross(int position, byte[] calls) {
        for (int line = 0; line < lines.length; line++) {
            setCode(line, position, code(calls, line));
        }
    }

    @Override
    public void set(int line, int position, double value) {
        setCode(line, position, Double.isNaN(value) ? MISSING : CODE_BY_COPIES[(int) value]);
    }

    @Override
    int nextGap(int line, int from, int to) {
        if (filling == null || !filling.hasGaps(origin + line)) {
            return to;
        }
        byte[] calls = lines[line];
        for (int at = from; at < to; at = (at | 3) + 1) {
            int rest = (calls[at >> 2] & 0xff) >> (2 * (at & 3));
            // A missing call has its low bit set and its high bit clear.
            int missing = rest & ~(rest >> 1) & 0b01010101;
            if (missing != 0) {
                return Math.min(to, at + Integer.numberOfTrailingZeros(missing) / 2);
            }
        }
        return to;
    }

    @Override
    void fill(Filling filling, int origin) {
        this.origin = origin;
        this.filling = filling;
    }

    @Override
    void read(int line, int from, int to, double[] into) {
        byte[] calls = lines[line];
        for (int at = from; at < to; at++) {
            int code = code(calls, at);
            into[at - from] = code == MISSING ? filling(line, at) : COPIES_BY_CODE[code];
        }
    }

    @Override
    public Encoding encoding() {
        return Encoding.CALLS;
    }

    @Override
    Cursor cursor(Block inputs, int sums) {
        float[] panel = new float[PANEL_LINES * length()];
        return new FloatCursor(inputs, sums) {
            @Override
            public void moveTo(int firstLine) {
                int present = Math.min(PANEL_LINES, count() - firstLine);
                for (int l = 0; l < present; l++) {
                    unpack(firstLine + l, panel, l * length());
                }
                Arrays.fill(panel, present * length(), panel.length, 0);
                pointAt(panel, 0);
            }
        };
    }

    private void unpack(int line, float[] into, int start) {
        int length = length();
        Kernel.best().unpack(lines[line], into, start, length);
        for (int at = nextGap(line, 0, length); at < length; at = nextGap(line, at + 1, length)) {
            into[start + at] = filling(line, at);
        }
    }

    /** A float, so that products in either precision see the same matrix. */
    private float filling(int line, int position) {
        return filling == null ? Float.NaN : (float) filling.at(origin + line, position);
    }

    private static int code(byte[] calls, int index) {
        return (calls[index >> 2] >> (2 * (index & 3))) & 3;
    }

    private void setCode(int line, int position, int code) {
        int shift = 2 * (position & 3);
        lines[line][position >> 2] = (byte) ((lines[line][position >> 2] & ~(3 << shift)) | (code << shift));
    }
}

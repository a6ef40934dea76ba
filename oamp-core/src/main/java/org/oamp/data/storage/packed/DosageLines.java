package org.oamp.data.storage.packed;

import org.oamp.data.storage.Encoding;

/** Expected allele counts, a byte each: 127 steps for each copy, and the last code for a gap. */
public final class DosageLines extends CodedLines {
    private static final int STEPS = 127;
    private static final byte MISSING = -1;
    /**
     * The unit of a .pgen. Rounding to it first gives a VCF the codes of the .pgen that is made from it. Its multiples are
     * exact as floats, and so is 2 - x. So a person is known again in either format, and with the alleles swapped.
     */
    private static final double GRAIN = 0x1p-14;

    private static final float[] COPIES_BY_CODE = new float[256];

    static {
        for (int code = 0; code <= 2 * STEPS; code++) {
            COPIES_BY_CODE[code] = (float) (Math.rint(code / GRAIN / STEPS) * GRAIN);
        }
        COPIES_BY_CODE[MISSING & 0xff] = Float.NaN;
    }

    private final byte[][] lines;

    public DosageLines(int count, int length) {
        super(count, length);
        lines = new byte[count][length];
    }

    /** The nearest code to a dosage from 0 to 2, or that of a gap for NaN. */
    public static byte code(double copies) {
        return Double.isNaN(copies) ? MISSING : (byte) (int) Math.rint(Math.rint(copies / GRAIN) * GRAIN * STEPS);
    }

    /** The codes of calls that are packed as in a .bed file. */
    public static byte[] codes(byte[] calls, int people) {
        byte[] codes = new byte[people];
        for (int person = 0; person < people; person++) {
            codes[person] = code(PackedLines.copies(calls, person));
        }
        return codes;
    }

    public void writeLine(int line, byte[] codes) {
        System.arraycopy(codes, 0, lines[line], 0, length());
    }

    /** Copies in one code for each line. */
    public void writeAcross(int position, byte[] codes) {
        for (int line = 0; line < lines.length; line++) {
            lines[line][position] = codes[line];
        }
    }

    @Override
    public Encoding encoding() {
        return Encoding.DOSAGES;
    }

    @Override
    public void set(int line, int position, double value) {
        lines[line][position] = code(value);
    }

    @Override
    public int[] gapsIn(int line, int from, int to) {
        if (!hasFilledGaps(line)) {
            return NO_GAPS;
        }
        byte[] codes = lines[line];
        int count = 0;
        for (int at = from; at < to; at++) {
            count += codes[at] == MISSING ? 1 : 0;
        }
        int[] positions = new int[count];
        for (int at = from, i = 0; i < count; at++) {
            if (codes[at] == MISSING) {
                positions[i++] = at;
            }
        }
        return positions;
    }

    @Override
    public void read(int line, int from, int to, double[] into) {
        byte[] codes = lines[line];
        for (int at = from; at < to; at++) {
            into[at - from] = codes[at] == MISSING ? filling(line, at) : COPIES_BY_CODE[codes[at] & 0xff];
        }
    }

    @Override
    protected void readFloats(int line, float[] into, int start, double[] scratch) {
        byte[] codes = lines[line];
        for (int at = 0; at < codes.length; at++) {
            into[start + at] = codes[at] == MISSING ? filling(line, at) : COPIES_BY_CODE[codes[at] & 0xff];
        }
    }
}

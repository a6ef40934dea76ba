package org.oamp.data.storage.packed;

import org.oamp.data.storage.Encoding;
import org.oamp.numerics.kernel.Dosage;
import org.oamp.numerics.kernel.Kernel;

/** Expected allele counts as {@link Dosage}s, with the last code for a gap. */
public final class DosageLines extends CodedLines {
    private static final byte MISSING = -1;

    private final byte[][] lines;

    public DosageLines(int count, int length) {
        super(count, length);
        lines = new byte[count][length];
    }

    /** The nearest code to a dosage from 0 to 2, or that of a gap for NaN. */
    public static byte code(double copies) {
        return Double.isNaN(copies) ? MISSING : Dosage.code(copies);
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
            into[at - from] = codes[at] == MISSING ? filling(line, at) : Dosage.copies(codes[at]);
        }
    }

    @Override
    protected void readFloats(int line, float[] into, int start, double[] scratch) {
        Kernel.best().unpackDosages(lines[line], into, start);
        for (int at : gapsIn(line, 0, length())) {
            into[start + at] = filling(line, at);
        }
    }
}

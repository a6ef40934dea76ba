package org.oamp.formats.pgen;

import static org.oamp.formats.pgen.RecordBytes.require;

import java.util.BitSet;
import java.util.zip.DataFormatException;
import org.oamp.common.InvalidInputException;
import org.oamp.data.storage.packed.DosageLines;

/** The tracks of a record that follow its calls, as far as the dosages. Whoever has no dosage keeps the call. */
final class DosageTracks {
    private static final int MULTIALLELIC = 0x08;
    private static final int PHASED = 0x10;
    private static final int LISTED = 0x20;
    private static final int FOR_ALL = 0x40;
    private static final int PHASED_DOSAGES = 0x80;
    private static final int ONE_COPY = 1 << 14;
    private static final int MISSING = 0xffff;

    private DosageTracks() {}

    static boolean arePresent(int type) {
        return (type & (LISTED | FOR_ALL)) != 0;
    }

    /** Overwrites the codes of the calls with those of the dosages. */
    static void read(RecordBytes record, int type, byte[] codes) throws DataFormatException {
        if ((type & MULTIALLELIC) != 0) {
            throw new InvalidInputException(
                    "it has dosages at a site with several ALT alleles, for which the format is not final; give the setting 'hardCalls'");
        }
        if ((type & PHASED) != 0) {
            skipPhases(record, codes);
        }
        BitSet dosed = new BitSet();
        int kind = type & (LISTED | FOR_ALL);
        switch (kind) {
            case LISTED -> record.readList(false, (person, none) -> dosed.set(person));
            case FOR_ALL -> dosed.set(0, codes.length);
            default -> dosed.or(record.readBits(codes.length));
        }
        for (int person = dosed.nextSetBit(0); person >= 0; person = dosed.nextSetBit(person + 1)) {
            int value = record.bytes.getChar();
            require(value <= 2 * ONE_COPY || (value == MISSING && kind == FOR_ALL));
            codes[person] = DosageLines.code(value == MISSING ? Double.NaN : (double) value / ONE_COPY);
        }
        require(record.bytes.hasRemaining() == ((type & PHASED_DOSAGES) != 0));
    }

    /** A flag and a bit for each heterozygote. If the flag is set, the bits say which have a further bit. */
    private static void skipPhases(RecordBytes record, byte[] codes) throws DataFormatException {
        int heterozygotes = 0;
        for (byte code : codes) {
            heterozygotes += code == DosageLines.code(1) ? 1 : 0;
        }
        BitSet bits = record.readBits(1 + heterozygotes);
        if (bits.get(0)) {
            record.readBits(bits.cardinality() - 1);
        }
    }
}

package org.oamp.formats.pgen;

import static org.oamp.formats.pgen.RecordBytes.require;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import org.oamp.common.InvalidInputException;
import org.oamp.data.storage.packed.DosageLines;

/**
 * Decodes the main track of each record in turn (PLINK 2's specification, section 2.3). It gives each person a category, in
 * two bits: 0, 1 or 2 copies of any ALT allele, or 3 for a missing call. The other tracks only add to that.
 */
final class RecordDecoder {
    private static final int PLAIN = 0;
    private static final int ONE_BIT = 1;
    private static final int AS_BEFORE = 2;
    private static final int AS_BEFORE_INVERTED = 3;
    private static final int RESERVED = 5;
    private static final int COMPRESSION_BITS = 7;

    private static final int EACH_CALL = 0x55;
    private static final byte[] TO_BED = recoding(3, 2, 0, 1);
    private static final byte[] INVERTED_TO_BED = recoding(0, 2, 3, 1);

    private final int people;
    private final RecordBytes record;

    /** The categories in the last record that stood by itself. */
    private final byte[] base;

    private final byte[] calls;

    RecordDecoder(int people) {
        this.people = people;
        base = new byte[(people + 3) / 4];
        calls = new byte[base.length];
        record = new RecordBytes(people);
    }

    /** The calls as a .bed packs them, in an array that the next call reuses. */
    byte[] next(DataInputStream in, int variant, int type, long length) throws IOException {
        record.load(in, length);
        int compression = type & COMPRESSION_BITS;
        boolean dependent = compression == AS_BEFORE || compression == AS_BEFORE_INVERTED;
        try {
            require(compression != RESERVED && !(dependent && variant % PgenIndex.VARIANTS_PER_BLOCK == 0));
            decode(compression);
            boolean onlyTrack = type == compression;
            require(onlyTrack == (record.bytes.position() == length));
        } catch (BufferUnderflowException | DataFormatException e) {
            throw senseless(variant);
        }
        if (!dependent) {
            System.arraycopy(calls, 0, base, 0, calls.length);
        }
        byte[] recoding = compression == AS_BEFORE_INVERTED ? INVERTED_TO_BED : TO_BED;
        for (int i = 0; i < calls.length; i++) {
            calls[i] = recoding[calls[i] & 0xff];
        }
        // A .bed has zeros past its last person.
        calls[calls.length - 1] &= (byte) (0xff >> (2 * (-people & 3)));
        return calls;
    }

    /** The codes of {@link DosageLines} for the record whose calls were just given. */
    byte[] dosages(int variant, int type) {
        byte[] codes = DosageLines.codes(calls, people);
        try {
            if (DosageTracks.arePresent(type)) {
                DosageTracks.read(record, type, codes);
            }
        } catch (BufferUnderflowException | DataFormatException e) {
            throw senseless(variant);
        }
        return codes;
    }

    private static InvalidInputException senseless(int variant) {
        return PgenIndex.damaged("the record of variant " + (variant + 1) + " makes no sense");
    }

    private void decode(int compression) throws DataFormatException {
        switch (compression) {
            case PLAIN -> record.bytes.get(calls);
            case ONE_BIT -> readTwoCategories();
            case AS_BEFORE, AS_BEFORE_INVERTED -> System.arraycopy(base, 0, calls, 0, calls.length);
            default -> Arrays.fill(calls, (byte) ((compression & 3) * EACH_CALL));
        }
        if (compression != PLAIN) {
            record.readList(true, this::setCategory);
        }
    }

    /** A byte gives the lower category and the step to the higher, and then a bit says who has the higher. */
    private void readTwoCategories() throws DataFormatException {
        int pair = record.bytes.get() & 0xff;
        int lower = pair >> 2;
        int step = pair & 3;
        require(step > 0 && lower + step <= 3);
        int bits = 0;
        for (int i = 0; i < calls.length; i++) {
            bits = i % 2 == 0 ? record.bytes.get() : bits >> 4;
            int spread = (bits & 1) | (bits & 2) << 1 | (bits & 4) << 2 | (bits & 8) << 3;
            calls[i] = (byte) (lower * EACH_CALL + step * spread);
        }
    }

    private void setCategory(int person, int category) {
        int shift = 2 * (person & 3);
        calls[person >> 2] = (byte) ((calls[person >> 2] & ~(3 << shift)) | category << shift);
    }

    /** What each byte of four categories becomes. */
    private static byte[] recoding(int... codeByCategory) {
        byte[] table = new byte[256];
        for (int packed = 0; packed < table.length; packed++) {
            for (int shift = 0; shift < Byte.SIZE; shift += 2) {
                table[packed] |= (byte) (codeByCategory[packed >> shift & 3] << shift);
            }
        }
        return table;
    }
}

package org.oamp.formats.pgen;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.DataFormatException;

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
    private static final int DOSAGE_BITS = 0x60;

    private static final int GROUP = 64;
    private static final int EACH_CALL = 0x55;
    private static final byte[] TO_BED = recoding(3, 2, 0, 1);
    private static final byte[] INVERTED_TO_BED = recoding(0, 2, 3, 1);

    private final int people;
    private final ByteBuffer record;

    /** The categories in the last record that stood by itself. */
    private final byte[] base;

    private final byte[] calls;

    RecordDecoder(int people) {
        this.people = people;
        base = new byte[(people + 3) / 4];
        calls = new byte[base.length];
        // No main track is longer than a bit and an entry in a list for everyone.
        record = ByteBuffer.allocate(2 * people + GROUP);
    }

    static boolean hasDosages(int type) {
        return (type & DOSAGE_BITS) != 0;
    }

    /** The calls as a .bed packs them, in an array that the next call reuses. */
    byte[] next(DataInputStream in, int variant, int type, long length) throws IOException {
        record.clear().limit((int) Math.min(length, record.capacity()));
        in.readFully(record.array(), 0, record.limit());
        in.skipNBytes(length - record.limit());
        int compression = type & COMPRESSION_BITS;
        boolean dependent = compression == AS_BEFORE || compression == AS_BEFORE_INVERTED;
        try {
            require(compression != RESERVED && !(dependent && variant % PgenIndex.VARIANTS_PER_BLOCK == 0));
            decode(compression);
            boolean onlyTrack = type == compression;
            require(onlyTrack == (record.position() == length));
        } catch (BufferUnderflowException | DataFormatException e) {
            throw PgenIndex.damaged("the record of variant " + (variant + 1) + " makes no sense");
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

    private void decode(int compression) throws DataFormatException {
        switch (compression) {
            case PLAIN -> record.get(calls);
            case ONE_BIT -> readTwoCategories();
            case AS_BEFORE, AS_BEFORE_INVERTED -> System.arraycopy(base, 0, calls, 0, calls.length);
            default -> Arrays.fill(calls, (byte) ((compression & 3) * EACH_CALL));
        }
        if (compression != PLAIN) {
            applyDifferences();
        }
    }

    /** A byte gives the lower category and the step to the higher, and then a bit says who has the higher. */
    private void readTwoCategories() throws DataFormatException {
        int pair = record.get() & 0xff;
        int lower = pair >> 2;
        int step = pair & 3;
        require(step > 0 && lower + step <= 3);
        int bits = 0;
        for (int i = 0; i < calls.length; i++) {
            bits = i % 2 == 0 ? record.get() : bits >> 4;
            int spread = (bits & 1) | (bits & 2) << 1 | (bits & 4) << 2 | (bits & 8) << 3;
            calls[i] = (byte) (lower * EACH_CALL + step * spread);
        }
    }

    /** A difflist: its length, each group's first person, the groups' sizes, the categories, and the steps between people. */
    private void applyDifferences() throws DataFormatException {
        long count = varint();
        require(count <= people);
        if (count == 0) {
            return;
        }
        int groups = (int) (count - 1) / GROUP + 1;
        // The specification has one byte up to 256 people, but plink2 takes as many as their number itself needs.
        int indexBytes = (Integer.SIZE + 7 - Integer.numberOfLeadingZeros(people)) / Byte.SIZE;
        int firsts = skip(groups * indexBytes);
        skip(groups - 1);
        int categories = skip((int) (count + 3) / 4);
        long person = -1;
        for (int entry = 0; entry < count; entry++) {
            long next =
                    entry % GROUP == 0 ? unsigned(firsts + entry / GROUP * indexBytes, indexBytes) : person + varint();
            require(next > person && next < people);
            person = next;
            int category = record.get(categories + entry / 4) >> (2 * (entry & 3)) & 3;
            int place = (int) person >> 2;
            int shift = 2 * ((int) person & 3);
            calls[place] = (byte) ((calls[place] & ~(3 << shift)) | category << shift);
        }
    }

    /** Returns the place of the bytes that were passed over. */
    private int skip(int bytes) throws DataFormatException {
        require(bytes <= record.remaining());
        return record.position(record.position() + bytes).position() - bytes;
    }

    private long unsigned(int place, int bytes) {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= (record.get(place + i) & 0xffL) << (Byte.SIZE * i);
        }
        return value;
    }

    private long varint() throws DataFormatException {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            require(shift < Integer.SIZE);
            int part = record.get();
            value |= (part & 0x7fL) << shift;
            if (part >= 0) {
                return value;
            }
        }
    }

    private static void require(boolean holds) throws DataFormatException {
        if (!holds) {
            throw new DataFormatException();
        }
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

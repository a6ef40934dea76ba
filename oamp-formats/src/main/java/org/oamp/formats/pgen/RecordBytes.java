package org.oamp.formats.pgen;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.zip.DataFormatException;

/** The bytes of one record of a .pgen, and the lists of people that several of its tracks hold. */
final class RecordBytes {
    private static final int GROUP = 64;

    final ByteBuffer bytes;
    private final int people;

    /** Sees one entry of a list. */
    interface EntryVisitor {
        void visit(int person, int category);
    }

    RecordBytes(int people) {
        this.people = people;
        // For each person, the calls and the list of dosages take under two bytes each, and a dosage takes two.
        bytes = ByteBuffer.allocate(7 * people + GROUP).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Takes the next record, but for the end of a long one, which holds only tracks that are never read. */
    void load(DataInputStream in, long length) throws IOException {
        bytes.clear().limit((int) Math.min(length, bytes.capacity()));
        in.readFully(bytes.array(), 0, bytes.limit());
        in.skipNBytes(length - bytes.limit());
    }

    /** A difflist: its length, each group's first person, the groups' sizes, any categories, and the steps between people. */
    void readList(boolean hasCategories, EntryVisitor visitor) throws DataFormatException {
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
        int categories = skip(hasCategories ? (int) (count + 3) / 4 : 0);
        long person = -1;
        for (int entry = 0; entry < count; entry++) {
            long next =
                    entry % GROUP == 0 ? unsigned(firsts + entry / GROUP * indexBytes, indexBytes) : person + varint();
            require(next > person && next < people);
            person = next;
            visitor.visit((int) person, hasCategories ? bytes.get(categories + entry / 4) >> (2 * (entry & 3)) & 3 : 0);
        }
    }

    /** Reads whole bytes that hold this many bits. */
    BitSet readBits(int count) throws DataFormatException {
        int length = (count + 7) / Byte.SIZE;
        return BitSet.valueOf(bytes.slice(skip(length), length)).get(0, count);
    }

    static void require(boolean holds) throws DataFormatException {
        if (!holds) {
            throw new DataFormatException();
        }
    }

    /** Returns the place of the bytes that were passed over. */
    private int skip(int count) throws DataFormatException {
        require(count <= bytes.remaining());
        return bytes.position(bytes.position() + count).position() - count;
    }

    private long unsigned(int place, int count) {
        long value = 0;
        for (int i = 0; i < count; i++) {
            value |= (bytes.get(place + i) & 0xffL) << (Byte.SIZE * i);
        }
        return value;
    }

    private long varint() throws DataFormatException {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            require(shift < Integer.SIZE);
            int part = bytes.get();
            value |= (part & 0x7fL) << shift;
            if (part >= 0) {
                return value;
            }
        }
    }
}

package org.oamp.formats.pgen;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.oamp.common.InvalidInputException;
import org.oamp.io.plink.Fileset;
import org.oamp.io.spi.Source;

/** The type and the length of each variant's record, from the header of a .pgen (PLINK 2's specification, section 2.2). */
final class PgenIndex {
    static final int VARIANTS_PER_BLOCK = 1 << 16;

    private static final int FIXED_CALLS = 0x02;
    private static final int FIXED_DOSAGES = 0x03;
    private static final int FIXED_PHASED_DOSAGES = 0x04;
    private static final int STANDARD = 0x10;
    private static final int INDEX_ELSEWHERE = 0x20;
    private static final int INDEX_ITSELF = 0x30;

    /** Added to one of the last three modes, for extensions that a reader may pass over. */
    private static final int EXTENDED = 1;

    private static final int MODE_BYTES = 3;
    private static final int SOME_REFERENCES_PROVISIONAL = 3;

    private final int mode;
    private final int people;
    private final int variants;
    private final byte[] types;
    private final long[] lengths;
    private long headerBytes = MODE_BYTES;

    private PgenIndex(int mode, Fileset files) {
        this.mode = mode;
        people = files.people().size();
        variants = files.variants().size();
        types = new byte[variants];
        lengths = new long[variants];
    }

    /** Leaves the stream at the first record, once it is certain that the file has room for them all. */
    static PgenIndex read(DataInputStream in, Source source, Fileset files) throws IOException {
        PgenIndex index = new PgenIndex(mode(in), files);
        long start;
        if ((index.mode & ~EXTENDED) == INDEX_ELSEWHERE) {
            Path separate = source.file().resolveSibling(source.file().getFileName() + ".pgi");
            try (DataInputStream header =
                    new DataInputStream(new BufferedInputStream(Files.newInputStream(separate)))) {
                if (mode(header) != index.mode - INDEX_ELSEWHERE + INDEX_ITSELF) {
                    throw damaged("its .pgi is not an index");
                }
                start = index.readBody(header);
                index.headerBytes = MODE_BYTES;
            }
        } else {
            start = index.readBody(in);
        }
        if (start < index.headerBytes || (start > index.headerBytes && !index.mayHaveFooter())) {
            throw damaged("its records do not start where its header ends");
        }
        if (Arrays.stream(index.lengths).sum() > source.mostBytes() - start) {
            throw new EOFException();
        }
        in.skipNBytes(start - index.headerBytes);
        return index;
    }

    static InvalidInputException damaged(String sign) {
        return new InvalidInputException(
                "the file is damaged: " + sign + "; copy it again, or check it with plink2 --validate");
    }

    int type(int variant) {
        return types[variant] & 0xff;
    }

    long length(int variant) {
        return lengths[variant];
    }

    boolean mayHaveFooter() {
        return mode >= STANDARD && (mode & EXTENDED) != 0;
    }

    private static int mode(DataInputStream in) throws IOException {
        in.skipNBytes(MODE_BYTES - 1);
        return in.readUnsignedByte();
    }

    /** Returns the place of the first record. */
    private long readBody(DataInputStream in) throws IOException {
        int layout = mode & ~EXTENDED;
        if (mode > FIXED_PHASED_DOSAGES && layout != STANDARD && layout != INDEX_ELSEWHERE) {
            throw new InvalidInputException(
                    "its storage mode, " + mode + ", is not known; write it with plink2 --make-pgen");
        }
        long statedVariants = unsigned(in, 4);
        long statedPeople = unsigned(in, 4);
        if (statedVariants != variants || statedPeople != people) {
            throw new InvalidInputException("it has " + statedPeople + " people and " + statedVariants
                    + " variants, but its companions list " + people + " and " + variants
                    + "; use the three files that plink2 wrote together");
        }
        int control = (int) unsigned(in, 1);
        if ((control & (mode < STANDARD ? 15 : 8)) != 0) {
            throw damaged("its header's layout is not known");
        }
        return mode < STANDARD ? fixedWidth(in, control) : variableWidth(in, control);
    }

    private long fixedWidth(DataInputStream in, int control) throws IOException {
        int dosageTracks = mode - FIXED_CALLS;
        Arrays.fill(types, (byte) (mode == FIXED_CALLS ? 0 : mode == FIXED_DOSAGES ? 0x40 : 0xc0));
        Arrays.fill(lengths, (people + 3) / 4 + (long) dosageTracks * people * Short.BYTES);
        skipAlleles(in, control, variants);
        return headerBytes;
    }

    private long variableWidth(DataInputStream in, int control) throws IOException {
        long[] blockStarts = new long[(variants - 1) / VARIANTS_PER_BLOCK + 1];
        for (int block = 0; block < blockStarts.length; block++) {
            blockStarts[block] = unsigned(in, Long.BYTES);
        }
        boolean twoTypesToAByte = (control & 4) == 0;
        long place = blockStarts[0];
        for (int block = 0; block < blockStarts.length; block++) {
            if (place != blockStarts[block]) {
                throw damaged("its blocks of variants do not follow one another");
            }
            int first = block * VARIANTS_PER_BLOCK;
            int count = Math.min(VARIANTS_PER_BLOCK, variants - first);
            int packed = 0;
            for (int i = 0; i < count; i++) {
                packed = twoTypesToAByte && i % 2 == 1 ? packed >> 4 : (int) unsigned(in, 1);
                types[first + i] = (byte) (twoTypesToAByte ? packed & 15 : packed);
            }
            for (int i = 0; i < count; i++) {
                lengths[first + i] = unsigned(in, (control & 3) + 1);
                place += lengths[first + i];
            }
            skipAlleles(in, control, count);
        }
        return blockStarts[0];
    }

    /** The counts of alleles, and the marks of provisional REF alleles. */
    private void skipAlleles(DataInputStream in, int control, int count) throws IOException {
        long bytes =
                (long) (control >> 4 & 3) * count + (control >> 6 == SOME_REFERENCES_PROVISIONAL ? (count + 7) / 8 : 0);
        in.skipNBytes(bytes);
        headerBytes += bytes;
    }

    private long unsigned(DataInputStream in, int bytes) throws IOException {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= (long) in.readUnsignedByte() << (Byte.SIZE * i);
        }
        headerBytes += bytes;
        return value;
    }
}

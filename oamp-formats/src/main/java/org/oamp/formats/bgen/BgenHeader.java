package org.oamp.formats.bgen;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.oamp.common.InvalidInputException;
import org.oamp.data.EntriesBuilder;

/**
 * What a BGEN file says before its variants.
 *
 * @param layout 1 for the blocks of version 1.1, and 2 for those of later ones
 * @param names of the people, or none
 */
record BgenHeader(int people, int variants, Compression compression, int layout, List<String> names) {
    /** The offset of the variants, and the header without its free text. */
    static final int FIXED_BYTES = 24;

    static final int LONGEST_NAME = 0xffff;

    /** In the order of their codes. */
    enum Compression {
        NONE,
        ZLIB,
        ZSTD
    }

    /** Older files have zeros in place of the mark, and are known by a header of the usual length and a valid layout. */
    static boolean recognises(String start) {
        return start.length() == FIXED_BYTES
                && ((start.charAt(15) < '\b' && start.startsWith("bgen", 16))
                        || (start.startsWith("\24\0\0\0", 4)
                                && start.startsWith("\0\0\0\0", 16)
                                && start.charAt(20) >= 4
                                && start.charAt(20) <= 10));
    }

    /** Leaves the input at the first variant. */
    static BgenHeader read(BgenInput in) throws IOException {
        long firstVariant = in.unsigned(4) + 4;
        long freeBytes = in.unsigned(4) + 4 - FIXED_BYTES;
        int variants = EntriesBuilder.side((double) in.unsigned(4));
        int people = EntriesBuilder.side((double) in.unsigned(4));
        require(freeBytes >= 0);
        in.skip(4 + freeBytes);
        long flags = in.unsigned(4);
        int compression = (int) flags & 3;
        int layout = (int) flags >> 2 & 15;
        if (layout < 1 || layout > 2 || compression > layout) {
            throw new InvalidInputException(
                    "its layout or compression is not that of BGEN 1.1 to 1.3; write it again as one of those");
        }
        List<String> names = new ArrayList<>();
        if (flags >> 31 != 0) {
            long end = in.place() + in.unsigned(4);
            require(in.unsigned(4) == people && end <= firstVariant);
            while (names.size() < people && in.place() < end) {
                names.add(in.text(2, LONGEST_NAME));
            }
            require(names.size() == people);
        }
        require(in.place() <= firstVariant);
        in.skip(firstVariant - in.place());
        return new BgenHeader(people, variants, Compression.values()[compression], layout, names);
    }

    private static void require(boolean holds) {
        if (!holds) {
            throw BgenInput.damaged("the sizes in its header do not agree");
        }
    }
}

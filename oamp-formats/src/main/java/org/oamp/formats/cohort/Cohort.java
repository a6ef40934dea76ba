package org.oamp.formats.cohort;

import java.util.List;
import org.oamp.common.ReadOptions;
import org.oamp.data.EntriesBuilder;
import org.oamp.data.Variant;
import org.oamp.io.plink.People;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.Reading;
import org.oamp.numerics.linalg.Subset;

/**
 * The people of a file who are selected. A reader decodes each variant for everybody, so that damage is still seen, and stores
 * only these. It still names everybody, since the loader checks the lists and the other files against all the names.
 */
public final class Cohort {
    private static final int CALL_BITS = 2;

    private final Subset kept;

    /** Refuses a selection that leaves nobody. */
    public Cohort(List<String> everybody, ReadOptions options) {
        kept = People.selected(everybody, options.selection());
    }

    /** Says how sites with several ALT alleles were read, if there are any. */
    public static Reading noteMultiallelic(Reading reading) {
        List<Variant> all = reading.dataset().variants();
        List<String> several = Names.at(
                reading.dataset().columnNames(),
                j -> all.get(j).countedAlleles().size() > 1);
        return reading.withWarningIf(
                !several.isEmpty(),
                "At sites with several ALT alleles, an entry counts them all together: " + Names.listed(several) + ".");
    }

    public int size() {
        return kept.size();
    }

    public EntriesBuilder allocate(int variants, boolean dosages) {
        return dosages ? EntriesBuilder.dosages(size(), variants) : EntriesBuilder.genotypes(size(), variants);
    }

    /** Their share of everybody's calls, packed as in a .bed file. */
    public byte[] calls(byte[] all) {
        return kept.isWhole() ? all : select(all, CALL_BITS);
    }

    /** Their share of everybody's codes of dosages. */
    public byte[] dosages(byte[] all) {
        return kept.isWhole() ? all : select(all, Byte.SIZE);
    }

    private byte[] select(byte[] all, int bits) {
        byte[] some = new byte[(size() * bits + 7) / 8];
        for (int i = 0; i < size(); i++) {
            int from = kept.get(i) * bits;
            int code = (all[from >> 3] >> (from & 7)) & ((1 << bits) - 1);
            some[(i * bits) >> 3] |= (byte) (code << ((i * bits) & 7));
        }
        return some;
    }
}

package org.oamp.io.plink;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.BitSet;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.data.EntriesBuilder;
import org.oamp.io.spi.ByteRanges;
import org.oamp.io.spi.Chromosomes;
import org.oamp.io.spi.Outline;
import org.oamp.io.spi.RangedFile;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.Source;
import org.oamp.numerics.kernel.Workers;
import org.oamp.numerics.linalg.Subset;

/** Reads PLINK 1 genotypes: a row for each person, a column for each variant, and copies of the .bim's first allele. */
final class BedReader {
    private static final String VARIANT_MAJOR = "l\u001b\1";
    private static final String PERSON_MAJOR = "l\u001b\0";

    /** Nobody has two copies of the first allele at this many variants in a row. */
    private static final int VARIANTS_TO_JUDGE_BY = 200;

    private final Fileset files;
    private final int people;
    private final int variants;
    private final BedLayout layout;

    /** Checks the first bytes of a .bed, and reads the names from the files beside it. */
    BedReader(String start, Path bed) throws IOException {
        if (start.startsWith(PERSON_MAJOR)) {
            throw new InvalidInputException("this is not a variant-major PLINK 1 file; write it with plink --make-bed");
        }
        // A .bed is also a valid .pgen.
        files = new Fileset(bed, bed.toString().endsWith(".pgen"));
        people = files.people().size();
        variants = files.variants().size();
        layout = new BedLayout(people, variants);
    }

    static boolean recognises(String start) {
        return start.startsWith(VARIANT_MAJOR) || start.startsWith(PERSON_MAJOR);
    }

    /** Checks a plain file by its size and a sample of its variants, and leaves the rest unread. */
    RangedFile ranged(ByteRanges file, long size) throws IOException {
        if (size != layout.fileSize()) {
            throw wrongSize(Long.toString(size));
        }
        EntriesBuilder.refuseEmpty(people, variants);
        ByteBuffer sample = ByteBuffer.allocate(Math.min(variants, VARIANTS_TO_JUDGE_BY));
        long stride = (long) layout.bytesPerVariant() * (variants / sample.capacity());
        file.read(BedLayout.START + layout.bytesPerVariant() - 1L, stride, sample.capacity(), 1, sample);
        BitSet lastBytes = new BitSet();
        for (byte calls : sample.array()) {
            lastBytes.set(calls & 0xff);
        }
        checkPadding(lastBytes);
        return new RangedFile(layout, outline(Subset.whole(variants)));
    }

    Reading read(Source bed, ReadOptions options) throws IOException {
        if (bed.gzipped() ? bed.mostBytes() < layout.fileSize() : bed.mostBytes() != layout.fileSize()) {
            throw wrongSize(bed.gzipped() ? "fewer" : Long.toString(bed.mostBytes()));
        }
        Chromosomes chromosomes = new Chromosomes(options);
        Subset kept = files.chosenBy(chromosomes);
        EntriesBuilder entries = EntriesBuilder.genotypes(people, kept.size());
        byte[] calls = new byte[layout.bytesPerVariant()];
        BitSet lastBytes = new BitSet();
        try (InputStream in = new BufferedInputStream(bed.open(), 1 << 16);
                Workers workers = new Workers(options.threads())) {
            in.skipNBytes(BedLayout.START);
            for (int variant = 0; variant < variants; variant++) {
                if (in.readNBytes(calls, 0, calls.length) < calls.length) {
                    throw wrongSize("fewer");
                }
                int column = kept.indexOf(variant);
                if (column >= 0) {
                    entries.sink().putCalls(column, calls);
                }
                lastBytes.set(calls[calls.length - 1] & 0xff);
            }
            if (in.read() >= 0) {
                throw wrongSize("more");
            }
            checkPadding(lastBytes);
            return chromosomes.account(outline(kept).with(entries.build(workers)));
        }
    }

    private Outline outline(Subset kept) {
        return files.outline(kept, "plink", "PLINK genotypes");
    }

    /** Up to three people too many or too few leave the size as it is, but show in each variant's last byte. */
    private void checkPadding(BitSet lastBytes) {
        int lastPerson = 2 * ((people - 1) % 4);
        if (lastBytes.stream()
                        .map(calls -> calls >> (lastPerson + 2))
                        .distinct()
                        .count()
                > 1) {
            throw mismatch("the .bed has calls for more people than the .fam's " + people);
        }
        if (lastPerson > 0
                && variants >= VARIANTS_TO_JUDGE_BY
                && lastBytes.stream().allMatch(calls -> calls >> lastPerson == 0)) {
            throw mismatch("the .bed has calls for fewer people than the .fam's " + people);
        }
    }

    private InvalidInputException wrongSize(String actual) {
        return mismatch("the .fam's " + people + " people and the .bim's " + variants + " variants need "
                + layout.fileSize() + " bytes, but the .bed has " + actual);
    }

    private static InvalidInputException mismatch(String sign) {
        return new InvalidInputException(sign + "; use the three files that PLINK wrote together");
    }
}

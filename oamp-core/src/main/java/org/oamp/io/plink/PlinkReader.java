package org.oamp.io.plink;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.oamp.common.InvalidInputException;
import org.oamp.data.CellsBuilder;
import org.oamp.data.Variant;
import org.oamp.io.spi.ByteRanges;
import org.oamp.io.spi.Outline;
import org.oamp.io.spi.RangedFile;
import org.oamp.io.spi.Reading;
import org.oamp.io.spi.Source;
import org.oamp.io.table.NameList;
import org.oamp.io.table.Row;
import org.oamp.numerics.kernel.Workers;

/** Reads PLINK 1 genotypes: a row for each person, a column for each variant, and copies of the .bim's first allele. */
final class PlinkReader {
    static final String MAGIC = "l\u001b";

    private static final String VARIANT_MAJOR = MAGIC + "\u0001";
    private static final int IDENTIFIER = 1;
    private static final int LEAST_FIELDS = 3;

    /** Nobody has two copies of the first allele at this many variants in a row. */
    private static final int VARIANTS_TO_JUDGE_BY = 200;

    private final List<String> people;
    private final List<String> variants;
    private final List<Variant> alleles;
    private final BedLayout layout;

    /** Checks the first bytes of a .bed, and reads the names from the files beside it. */
    PlinkReader(String start, Path bed) throws IOException {
        if (!start.startsWith(VARIANT_MAJOR)) {
            throw new InvalidInputException("this is not a variant-major PLINK 1 file; write it with plink --make-bed");
        }
        people = NameList.read(beside(bed, ".fam"), ' ', IDENTIFIER, LEAST_FIELDS);
        List<Map.Entry<String, Variant>> bim = NameList.read(
                beside(bed, ".bim"), ' ', LEAST_FIELDS, line -> Map.entry(line.name(IDENTIFIER), variant(line)));
        variants = bim.stream().map(Map.Entry::getKey).toList();
        alleles = bim.stream().map(Map.Entry::getValue).toList();
        layout = new BedLayout(people.size(), variants.size());
    }

    /** Checks a plain file by its size and a sample of its variants, and leaves the rest unread. */
    RangedFile ranged(ByteRanges file, long size) throws IOException {
        if (size != layout.fileSize()) {
            throw wrongSize(Long.toString(size));
        }
        CellsBuilder.refuseEmpty(people.size(), variants.size());
        ByteBuffer sample = ByteBuffer.allocate(Math.min(variants.size(), VARIANTS_TO_JUDGE_BY));
        long stride = (long) layout.bytesPerVariant() * (variants.size() / sample.capacity());
        file.read(BedLayout.START + layout.bytesPerVariant() - 1L, stride, sample.capacity(), 1, sample);
        BitSet lastBytes = new BitSet();
        for (byte calls : sample.array()) {
            lastBytes.set(calls & 0xff);
        }
        checkPadding(lastBytes);
        return new RangedFile(layout, outline());
    }

    Reading read(Source bed, int threads) throws IOException {
        if (bed.gzipped() ? bed.mostBytes() < layout.fileSize() : bed.mostBytes() != layout.fileSize()) {
            throw wrongSize(bed.gzipped() ? "fewer" : Long.toString(bed.mostBytes()));
        }
        CellsBuilder cells = CellsBuilder.genotypes(people.size(), variants.size());
        byte[] calls = new byte[layout.bytesPerVariant()];
        BitSet lastBytes = new BitSet();
        try (InputStream in = new BufferedInputStream(bed.open(), 1 << 16);
                Workers workers = new Workers(threads)) {
            in.skipNBytes(BedLayout.START);
            for (int variant = 0; variant < variants.size(); variant++) {
                if (in.readNBytes(calls, 0, calls.length) < calls.length) {
                    throw wrongSize("fewer");
                }
                cells.sink().putCalls(variant, calls);
                lastBytes.set(calls[calls.length - 1] & 0xff);
            }
            if (in.read() >= 0) {
                throw wrongSize("more");
            }
            checkPadding(lastBytes);
            return outline().with(cells.build(workers));
        }
    }

    private Outline outline() {
        return new Outline(
                people.size(),
                variants.size(),
                people,
                variants,
                true,
                "plink",
                List.of("PLINK genotypes", "people as rows"),
                List.of(),
                Map.of(),
                alleles);
    }

    /** PLINK lets a .bim leave out its third column, the place in centimorgans. Few of the texts differ, so they are shared. */
    private static Variant variant(Row line) {
        String chromosome = line.field(0).intern();
        if (line.size() < 5) {
            return Variant.on(chromosome);
        }
        int position = line.size() == 5 ? 2 : 3;
        return new Variant(
                chromosome,
                basePairs(line.field(position)),
                line.field(position + 1).intern(),
                line.field(position + 2).intern());
    }

    /** R writes 100000 as 1e+05. A position that makes no sense is unknown, since a fit does not need it. */
    private static long basePairs(String position) {
        try {
            return Math.max(0, (long) Double.parseDouble(position));
        } catch (NumberFormatException e) {
            return 0;
        }
    }

    /** Up to three people too many or too few leave the size as it is, but show in each variant's last byte. */
    private void checkPadding(BitSet lastBytes) {
        int lastPerson = 2 * ((people.size() - 1) % 4);
        if (lastBytes.stream()
                        .map(calls -> calls >> (lastPerson + 2))
                        .distinct()
                        .count()
                > 1) {
            throw mismatch("the .bed has calls for more people than the .fam's " + people.size());
        }
        if (lastPerson > 0
                && variants.size() >= VARIANTS_TO_JUDGE_BY
                && lastBytes.stream().allMatch(calls -> calls >> lastPerson == 0)) {
            throw mismatch("the .bed has calls for fewer people than the .fam's " + people.size());
        }
    }

    private InvalidInputException wrongSize(String actual) {
        return mismatch("the .fam's " + people.size() + " people and the .bim's " + variants.size() + " variants need "
                + layout.fileSize() + " bytes, but the .bed has " + actual);
    }

    private static InvalidInputException mismatch(String sign) {
        return new InvalidInputException(sign + "; use the three files that PLINK wrote together");
    }

    private static Path beside(Path bed, String extension) {
        String stem = bed.getFileName().toString().replaceFirst("(?i)(\\.[^.]*?)?(\\.gz)?$", "");
        return Stream.of(extension, extension + ".gz", extension.toUpperCase(Locale.ROOT))
                .map(ending -> bed.resolveSibling(stem + ending))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "genotypes need their " + extension + " file, with the same name and in the same folder"));
    }
}

package org.oamp.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.oamp.common.InvalidInputException;
import org.oamp.io.source.Reading;
import org.oamp.io.source.Source;
import org.oamp.io.source.StreamedFile;
import org.oamp.kernel.Workers;
import org.oamp.matrix.Cells;
import org.oamp.matrix.CellsBuilder;
import org.oamp.matrix.Dataset;
import org.oamp.matrix.Streaming;

/** Reads PLINK 1 genotypes: a row for each person, a column for each variant, and copies of the .bim's first allele. */
final class PlinkReader {
    static final String MAGIC = "l\u001b";

    private static final String VARIANT_MAJOR = MAGIC + "\u0001";
    private static final int IDENTIFIER = 1;
    private static final int LEAST_FIELDS = 3;

    /** Nobody has two copies of the first allele at this many variants in a row. */
    private static final int VARIANTS_TO_JUDGE_BY = 200;

    private PlinkReader() {}

    static Reading read(Source bed, int threads) throws IOException {
        if (!bed.start(VARIANT_MAJOR.length()).equals(VARIANT_MAJOR)) {
            throw new InvalidInputException("this is not a variant-major PLINK 1 file; write it with plink --make-bed");
        }
        List<String> people = NameList.read(beside(bed.file(), ".fam"), ' ', IDENTIFIER, LEAST_FIELDS);
        List<String> variants = NameList.read(beside(bed.file(), ".bim"), ' ', IDENTIFIER, LEAST_FIELDS);
        byte[] calls = new byte[(people.size() + 3) / 4];
        long expected = VARIANT_MAJOR.length() + (long) calls.length * variants.size();
        String sizes = "the .fam's " + people.size() + " people and the .bim's " + variants.size() + " variants need "
                + expected + " bytes, but the .bed has ";
        if (bed.gzipped() ? bed.mostBytes() < expected : bed.mostBytes() != expected) {
            throw mismatch(sizes + (bed.gzipped() ? "fewer" : Long.toString(bed.mostBytes())));
        }
        boolean streamed = !bed.gzipped() && Streaming.isNeededFor((double) expected);
        Optional<CellsBuilder> held =
                streamed ? Optional.empty() : Optional.of(CellsBuilder.genotypes(people.size(), variants.size()));
        BitSet lastBytes = new BitSet();
        try (InputStream in = new BufferedInputStream(bed.open(), 1 << 16);
                Workers workers = new Workers(threads)) {
            in.skipNBytes(VARIANT_MAJOR.length());
            for (int variant = 0; variant < variants.size(); variant++) {
                if (in.readNBytes(calls, 0, calls.length) < calls.length) {
                    throw mismatch(sizes + "fewer");
                }
                if (held.isPresent()) {
                    held.get().putCalls(variant, calls);
                }
                lastBytes.set(calls[calls.length - 1] & 0xff);
            }
            if (in.read() >= 0) {
                throw mismatch(sizes + "more");
            }
            checkPadding(lastBytes, people.size(), variants.size());
            Cells cells = streamed
                    ? Streaming.genotypes(
                            people.size(), variants.size(), parts(new StreamedFile(bed.file()), calls.length), workers)
                    : held.orElseThrow().build(workers);
            Reading reading = Reading.of(
                    new Dataset(cells, people, variants, true), "plink", "PLINK genotypes", "people as rows");
            return streamed ? reading.within(reading.format(), "streamed from disk") : reading;
        }
    }

    private static Streaming.PartReader parts(StreamedFile file, int bytesPerVariant) {
        return (part, into) -> {
            byte[] calls = new byte[(part.elements() + 3) / 4];
            ByteBuffer all = ByteBuffer.allocate(part.vectors() * calls.length);
            file.read(
                    VARIANT_MAJOR.length() + (long) part.firstVector() * bytesPerVariant + part.firstElement() / 4,
                    bytesPerVariant,
                    part.vectors(),
                    calls.length,
                    all);
            all.flip();
            for (int variant = 0; variant < part.vectors(); variant++) {
                all.get(calls);
                into.putCalls(variant, calls);
            }
        };
    }

    /** Up to three people too many or too few leave the size as it is, but show in each variant's last byte. */
    private static void checkPadding(BitSet lastBytes, int people, int variants) {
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

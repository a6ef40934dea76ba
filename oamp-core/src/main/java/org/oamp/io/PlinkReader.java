package org.oamp.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.oamp.common.InvalidInputException;
import org.oamp.matrix.CellsBuilder;
import org.oamp.matrix.Dataset;

/** Reads PLINK 1 genotypes: a row for each person, a column for each variant, and copies of the .bim's first allele. */
final class PlinkReader {
    private static final byte[] VARIANT_MAJOR = {0x6c, 0x1b, 0x01};
    private static final Pattern SPACES = Pattern.compile("\\s+");

    private PlinkReader() {}

    static Dataset read(Path bed) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(bed))) {
            if (!Arrays.equals(in.readNBytes(VARIANT_MAJOR.length), VARIANT_MAJOR)) {
                throw new InvalidInputException(
                        "this is not a variant-major PLINK 1 file; write it with plink --make-bed");
            }
            List<String> people = identifiers(beside(bed, "fam"));
            List<String> variants = identifiers(beside(bed, "bim"));
            byte[] packed = new byte[(people.size() + 3) / 4];
            long expected = VARIANT_MAJOR.length + (long) packed.length * variants.size();
            if (Files.size(bed) != expected) {
                throw new InvalidInputException(
                        "the .fam's " + people.size() + " people and the .bim's " + variants.size() + " variants need "
                                + expected + " bytes, but the file has " + Files.size(bed));
            }
            CellsBuilder cells = CellsBuilder.genotypes(people.size(), variants.size());
            for (int variant = 0; variant < variants.size(); variant++) {
                if (in.readNBytes(packed, 0, packed.length) < packed.length) {
                    throw new EOFException("the file shrank while it was being read");
                }
                cells.putCalls(variant, packed);
            }
            return new Dataset(cells.build(), people, variants, true);
        }
    }

    private static Path beside(Path bed, String extension) {
        String name = bed.getFileName().toString();
        return bed.resolveSibling(name.substring(0, name.length() - "bed".length()) + extension);
    }

    /** The second field of each line, which is the identifier in both companion files. */
    private static List<String> identifiers(Path file) throws IOException {
        List<String> names = new ArrayList<>();
        List<String> lines = Files.readAllLines(file);
        for (int i = 0; i < lines.size(); i++) {
            String[] fields = SPACES.split(lines.get(i).strip(), 3);
            if (fields.length == 3) {
                names.add(fields[1]);
            } else if (!lines.get(i).isBlank()) {
                throw new InvalidInputException(
                        "line " + (i + 1) + " of " + file.getFileName() + " has too few fields");
            }
        }
        return names;
    }
}

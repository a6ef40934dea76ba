package org.oamp.spark.files;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.oamp.common.InvalidInputException;

/** Which files make up a matrix. */
final class Parts {
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final Pattern TEN_X_MATRIX = Pattern.compile(".*matrix\\.mtx(\\.gz)?");
    private static final Pattern BARCODES = Pattern.compile(".*barcodes\\.tsv(\\.gz)?");

    private Parts() {}

    /** A file or a 10x folder is its own only part. Those of another folder are in order of name, with 2 before 10. */
    static List<HadoopFile> of(HadoopFile source) throws IOException {
        List<HadoopFile> entries = source.isFolder() ? source.children() : List.of();
        if (!source.isFolder() || (any(entries, TEN_X_MATRIX) && any(entries, BARCODES))) {
            return List.of(source);
        }
        boolean genotypes = entries.stream().anyMatch(Parts::isGenotypes);
        List<HadoopFile> parts = entries.stream()
                .filter(entry -> genotypes ? isGenotypes(entry) : entry.isFolder() || entry.size() > 0)
                .sorted(Comparator.comparing(Parts::paddedName).thenComparing(HadoopFile::name))
                .toList();
        if (parts.isEmpty()) {
            throw new InvalidInputException("the folder has no parts");
        }
        return parts;
    }

    static boolean isGenotypes(HadoopFile file) {
        return file.name().matches("(?i).*\\.(bed|pgen|bgen|vcf)(\\.b?gz)?");
    }

    private static boolean any(List<HadoopFile> files, Pattern name) {
        return files.stream().map(HadoopFile::name).anyMatch(name.asMatchPredicate());
    }

    private static String paddedName(HadoopFile file) {
        return NUMBER.matcher(file.name())
                .replaceAll(number -> String.format(Locale.ROOT, "%030d", new BigInteger(number.group())));
    }
}

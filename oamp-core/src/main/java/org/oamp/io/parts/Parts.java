package org.oamp.io.parts;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.NoSuchFileException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.oamp.common.InvalidInputException;

/** Which files make up a matrix. */
public final class Parts {
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final Pattern GENOTYPES = Pattern.compile("(?i)\\.(bed|pgen|bgen|vcf)(\\.b?gz)?$");

    /** What lies beside genotypes, and so comes along with a pattern such as {@code chr*}. */
    private static final String COMPANION =
            "(?i).*\\.(bim|fam|pvar|psam|pgi|sample|bgi|tbi|csi|log|nosex)(\\.gz|\\.zst)?";

    private Parts() {}

    /** Finds the file whose name is the user's, followed by an ending. */
    @FunctionalInterface
    public interface Finder<F> {
        F with(String ending) throws IOException;
    }

    /**
     * A file or a 10x folder is its own only part, and a PLINK prefix stands for its .pgen or else its .bed. The parts of another
     * folder are in order of name, with 2 before 10.
     */
    public static <F extends Location<F>> List<F> at(Finder<F> finder) throws IOException {
        F source = find(finder);
        List<F> entries = source.isFolder() ? source.children() : List.of();
        if (!source.isFolder() || areOfTenX(entries)) {
            return List.of(source);
        }
        boolean genotypes = entries.stream().anyMatch(Parts::isGenotypes);
        List<F> parts = entries.stream()
                .filter(entry -> genotypes ? isGenotypes(entry) : entry.isFolder() || entry.size() > 0)
                .sorted(Comparator.<F, String>comparing(Parts::paddedName).thenComparing(F::name))
                .toList();
        if (parts.isEmpty()) {
            throw new InvalidInputException("the folder has no parts");
        }
        return parts;
    }

    /** The parts of one matrix, without their companions. None may come twice, even in another format. */
    public static <F extends Location<F>> List<F> together(List<F> files) {
        boolean genotypes = files.stream().anyMatch(Parts::isGenotypes);
        List<F> parts = files.stream()
                .filter(file -> !genotypes || !file.name().matches(COMPANION))
                .toList();
        Set<String> seen = new HashSet<>();
        for (F part : parts) {
            String stem = GENOTYPES.matcher(part.toString()).replaceFirst("");
            if (!seen.add(stem)) {
                throw new InvalidInputException(stem + " is among the files twice"
                        + (genotypes ? ", perhaps in two formats; name each once, as with *.bed" : "; name it once"));
            }
        }
        return parts;
    }

    /** Spark and Hadoop leave files that start with these marks. */
    public static boolean isVisible(String name) {
        return !name.startsWith(".") && !name.startsWith("_");
    }

    public static boolean isGenotypes(Location<?> file) {
        return GENOTYPES.matcher(file.name()).find();
    }

    private static <F> F find(Finder<F> finder) throws IOException {
        try {
            return finder.with("");
        } catch (NoSuchFileException absent) {
            for (String ending : List.of(".pgen", ".bed")) {
                try {
                    return finder.with(ending);
                } catch (NoSuchFileException alsoAbsent) {
                    absent.addSuppressed(alsoAbsent);
                }
            }
            throw absent;
        }
    }

    /** Two of its three files are enough, so that its reader can say which is lacking. */
    private static boolean areOfTenX(List<? extends Location<?>> entries) {
        return Stream.of("matrix\\.mtx", "barcodes\\.tsv", "(features|genes)\\.tsv")
                        .filter(kind ->
                                entries.stream().anyMatch(file -> file.name().matches(".*" + kind + "(\\.gz)?")))
                        .count()
                > 1;
    }

    private static String paddedName(Location<?> file) {
        return NUMBER.matcher(file.name())
                .replaceAll(number -> String.format(Locale.ROOT, "%030d", new BigInteger(number.group())));
    }
}

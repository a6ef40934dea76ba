package org.oamp.cli.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.oamp.Matrix;
import org.oamp.cli.output.OutputFolder;
import org.oamp.io.ScoreTable;

/** The results that only genotypes have. */
public final class GenotypeFiles {
    public static final String EIGENVEC = "scores.eigenvec";
    public static final String RELATIVES = "relatives.csv";

    private static final Set<String> FORMATS = Set.of("plink", "pgen", "vcf", "bgen");

    private GenotypeFiles() {}

    /** The scores as {@code plink2 --covar} reads them, with the people named as in their own files. */
    public static void writeScores(Path folder, Matrix matrix, Supplier<double[][]> scores) throws IOException {
        if (!FORMATS.contains(matrix.format())) {
            return;
        }
        double[][] table = scores.get();
        List<String> families = matrix.textColumns().getOrDefault("FID", List.of()).stream()
                .map(family -> family.isEmpty() ? "0" : family)
                .toList();
        List<String> people = withoutFamilies(matrix.rowNames(), families);
        StringBuilder text = new StringBuilder(families.isEmpty() ? "#IID" : "#FID\tIID");
        IntStream.rangeClosed(1, table[0].length)
                .forEach(c -> text.append("\tPC").append(c));
        for (int i = 0; i < table.length; i++) {
            text.append('\n')
                    .append(families.isEmpty() ? "" : families.get(i) + "\t")
                    .append(people.get(i));
            Arrays.stream(table[i]).forEach(score -> text.append('\t').append((float) score));
        }
        OutputFolder.writeText(folder.resolve(EIGENVEC), text.append('\n').toString());
    }

    public static void writeRelatives(Path folder, Job job) throws IOException {
        if (!job.fit().relatives().isEmpty()) {
            ScoreTable.writeText(
                    folder.resolve(RELATIVES), Summary.relatives(job).cells());
        }
    }

    /** People are named with their families only where their own names repeat. */
    private static List<String> withoutFamilies(List<String> names, List<String> families) {
        List<String> own = IntStream.range(0, families.size())
                .filter(i -> names.get(i).startsWith(families.get(i) + "_"))
                .mapToObj(i -> names.get(i).substring(families.get(i).length() + 1))
                .toList();
        return own.size() == names.size() && own.stream().distinct().count() < own.size() ? own : names;
    }
}

package org.oamp.cli.results;

import java.util.Arrays;
import java.io.IOException;
import java.util.stream.IntStream;
import java.util.List;
import org.oamp.Matrix;
import org.oamp.cli.output.OutputFolder;
import java.nio.file.Path;
import org.oamp.io.ScoreTable;
import java.util.Set;
import java.util.function.Supplier;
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
        List<String> families = matrix.textColumns().getOrDefault("FID", List.of());
        List<String> people = matrix.textColumns().getOrDefault("IID", matrix.rowNames());
        StringBuilder text = new StringBuilder(families.isEmpty() ? "#IID" : "#FID\tIID");
        IntStream.rangeClosed(1, table[0].length).forEach(c -> text.append("\tPC").append(c));
        for (int i = 0; i < table.length; i++) {
            text.append('\n').append(families.isEmpty() ? "" : families.get(i) + "\t").append(people.get(i));
            Arrays.stream(table[i]).forEach(score -> text.append('\t').append((float) score));
        }
        OutputFolder.writeText(folder.resolve(EIGENVEC), text.append('\n').toString());
    }

    public static void writeRelatives(Path folder, Job job) throws IOException {
        if (!job.fit().relatives().isEmpty()) {
            ScoreTable.writeText(folder.resolve(RELATIVES), Summary.relatives(job).cells());
        }
    }
}

package org.oamp.cli.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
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
        Map<String, List<String>> ids =
                matrix.plinkIds().isEmpty() ? Map.of("IID", matrix.rowNames()) : matrix.plinkIds();
        // plink2 fails on a file with no covariate, but passes over a constant one.
        int width = Math.max(1, table[0].length);
        StringBuilder text = new StringBuilder("#" + String.join("\t", ids.keySet()));
        IntStream.rangeClosed(1, width).forEach(c -> text.append("\tPC").append(c));
        for (int i = 0; i < table.length; i++) {
            int row = i;
            text.append(ids.values().stream().map(field -> field.get(row)).collect(Collectors.joining("\t", "\n", "")));
            Arrays.stream(Arrays.copyOf(table[i], width))
                    .forEach(score -> text.append('\t').append((float) score));
        }
        OutputFolder.writeText(folder.resolve(EIGENVEC), text.append('\n').toString());
    }

    public static void writeRelatives(Path folder, Job job) throws IOException {
        if (!job.fit().relatives().isEmpty()) {
            ScoreTable.writeText(
                    folder.resolve(RELATIVES), Summary.relatives(job).cells());
        }
    }
}

package org.oamp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users give beside the matrix, and what genotypes get beside the usual results. */
class SideFilesTest {
    private static final int PEOPLE = 80;
    private static final int VARIANTS = 1_500;

    @TempDir
    Path folder;

    /** Two populations of people who are numbered within families. The last is a duplicate of the second. */
    private Path cohort() throws IOException {
        RandomGenerator random = new SplittableRandom(1);
        byte[] bed = Arrays.copyOf(new byte[] {0x6c, 0x1b, 1}, 3 + VARIANTS * PEOPLE / 4);
        for (int j = 0; j < VARIANTS; j++) {
            double[] frequencies = random.doubles(2, 0.3, 0.7).toArray();
            int[] counts = IntStream.range(0, PEOPLE)
                    .map(i -> (int) random.doubles(2)
                            .filter(x -> x < frequencies[i % 2])
                            .count())
                    .toArray();
            counts[PEOPLE - 1] = counts[1];
            for (int i = 0; i < PEOPLE; i++) {
                bed[3 + (j * PEOPLE + i) / 4] |= (byte) (new int[] {3, 2, 0}[counts[i]] << (2 * (i % 4)));
            }
        }
        Files.write(
                folder.resolve("g.fam"),
                IntStream.range(0, PEOPLE)
                        .mapToObj(i -> "=f" + i / 2 + " p" + i % 2 + " 0 0 0 -9")
                        .toList());
        Files.write(
                folder.resolve("g.bim"),
                IntStream.range(0, VARIANTS)
                        .mapToObj(j -> (1 + j / 500) + " rs" + j + " 0 " + (j + 1) + " A G")
                        .toList());
        return Files.write(folder.resolve("g.bed"), bed);
    }

    @Test
    void genotypesGetCovariatesForPlinkAndAListOfRelatives() throws IOException {
        Path out = folder.resolve("fit");

        Run run = Run.of("denoise", cohort(), "--out", out, "--json");
        Run.of("project", out, cohort(), "--out", folder.resolve("new")).succeeded();

        assertThat(run.json()).containsEntry("/rank", "1").containsEntry("/related_pairs", "1");
        List<String> lines = Files.readAllLines(out.resolve("scores.eigenvec"));
        assertThat(lines)
                .hasSize(PEOPLE + 1)
                .startsWith("#FID\tIID\tPC1")
                .isEqualTo(Files.readAllLines(folder.resolve("new/scores.eigenvec")));
        assertThat(lines.get(2)).startsWith("=f0\tp1\t");
        assertThat(Files.readAllLines(out.resolve("relatives.csv")))
                .containsExactly("first,second,kinship", "'=f0_p1,'=f39_p1,0.500");
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("Loadings along the genome", "<td>=f39_p1</td>", "discounted relatives");
        Run.of("denoise", cohort(), "--out", out, "--relatives", "never").succeeded();
        assertThat(out.resolve("relatives.csv")).doesNotExist();
    }

    @Test
    void theDoubtsOfSideInformationAreNamed() throws IOException {
        Path known = Files.writeString(folder.resolve("known.csv"), "id,u\n=f0_p0,1\n=f0_p1,-0.8\n=f1_p0,-999\n");
        Path out = folder.resolve("fit");
        Run.of("denoise", cohort(), "--u-known", known, "--rank", 1, "--out", out)
                .succeeded();
        assertThat(Files.readString(out.resolve("summary.json"))).contains("known.csv", "hold -999");
        Files.writeString(known, "id,u\n=f0_p0,1\n=f0_p1,-1\n=f0_p0,-1\n");
        Run.of("denoise", cohort(), "--u-known", known, "--out", out).refused("more than once", "=f0_p0");
    }

    @Test
    void covariatesMayBeColumnsOfTheInput() throws IOException {
        RandomGenerator random = new SplittableRandom(2);
        List<String> lines = new ArrayList<>(List.of(
                "id,plate,age," + IntStream.range(0, 30).mapToObj(j -> "g" + j).collect(Collectors.joining(","))));
        IntStream.range(0, 60)
                .forEach(i -> lines.add("s" + i + ",p" + i % 3 + "," + (20 + i * 7 % 31) + ","
                        + IntStream.range(0, 30)
                                .mapToObj(j -> ""
                                        + (i % 3 * Math.sin(j)
                                                + 0.1 * (i * 7 % 31) * Math.cos(3 * j)
                                                + random.nextGaussian()))
                                .collect(Collectors.joining(","))));
        Path table = Files.write(folder.resolve("table.csv"), lines);
        Path out = folder.resolve("fit");

        Run run = Run.of("denoise", table, "--covariates", "plate", "--covariates", "age", "--out", out, "--json");

        assertThat(run.json())
                .containsEntry("/rank", "0")
                .containsEntry("/columns", "30")
                .containsEntry("/covariates/1/covariate", "age");
        Run.of("project", out, table, "--out", folder.resolve("new")).refused("'plate'", "--covariates");
        Run.of("denoise", table, "--covariates", "dose", "--out", out).refused("dose", "plate");
    }
}

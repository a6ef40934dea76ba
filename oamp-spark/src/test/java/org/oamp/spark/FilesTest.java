package org.oamp.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.Matrix;
import org.oamp.Oamp;
import org.oamp.common.Absent;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;
import org.oamp.common.Selection;
import org.oamp.spark.blocks.Jobs;

/** Files and folders of parts give the cells and names that one machine reads. There are blocks enough to need the tree. */
class FilesTest extends OnSpark {
    private static final Path SAMPLES = Path.of("../oamp-formats/src/test/resources");

    @Override
    SparkConf configure(SparkConf conf) {
        return conf.set("spark.oamp.blocks", "9");
    }

    @ParameterizedTest
    @CsvSource({"y.npy, 37, 22", "y.npy, 22, 37", "y.csv, 37, 22", "y.mtx, 22, 37"})
    void aSingleFile(String name, int rows, int columns, @TempDir Path folder) throws IOException {
        Path file = folder.resolve(name);
        Matrix.of(Samples.calls(rows, columns, 0.3)).write(file);
        assertReads(file.toUri().toString(), Matrix.read(file), folder);
    }

    @ParameterizedTest
    @CsvSource({"37, 22", "22, 37"})
    void genotypesWholeOrByChromosome(int people, int variants, @TempDir Path folder) throws IOException {
        double[][] calls = Samples.calls(people, variants, 0.3);
        Path whole = Samples.writeGenotypes(folder, "all", calls, 0, variants);
        Path parts = Files.createDirectory(folder.resolve("parts"));
        Samples.writeGenotypes(parts, "chr2", calls, 0, 9);
        Samples.writeGenotypes(parts, "chr10", calls, 9, variants);
        assertReads(whole.toString(), Matrix.read(whole), folder);
        assertReads(parts.toString(), Matrix.read(whole), folder);
    }

    @ParameterizedTest
    @CsvSource({"layers.h5ad", "calls-61.pgen", "calls.vcf.gz", "counts.npy", "imputed.pgen", "imputed-1.2.bgen"})
    void otherFormatsObeyTheSettingsAsOnOneMachine(String name, @TempDir Path folder) throws IOException {
        Path file = SAMPLES.resolve(name).toRealPath();
        ReadOptions options = ReadOptions.defaults()
                .withLayer("counts")
                .withFeatures("Gene Expression")
                .withChromosomes(List.of("2"))
                .withMissing(List.of("2"))
                .withHardCalls(name.startsWith("calls"))
                .withAbsent(name.endsWith("bgen") ? Absent.MISSING : Absent.REFERENCE)
                .withIgnoredColumns(List.of("1"));
        Matrix expected = Matrix.read(file, options);
        try (SparkMatrix data = SparkMatrix.read(spark, file.toString(), options)) {
            assertThat(asText(data.matrix(), folder)).isEqualTo(asText(expected, folder));
            assertThat(data.matrix().warnings()).isEqualTo(expected.warnings());
        }
    }

    @Test
    void settingsApplyToAFolderOfGenotypesAsAWhole(@TempDir Path folder) throws IOException {
        Path whole = SAMPLES.resolve("calls.vcf");
        List<String> lines = Files.readAllLines(whole);
        Path parts = Files.createDirectory(folder.resolve("parts"));
        for (String chromosome : List.of("1", "2", "X")) {
            Files.write(
                    parts.resolve("chr" + chromosome + ".vcf"),
                    lines.stream()
                            .filter(line -> line.startsWith("#") || line.startsWith(chromosome))
                            .toList());
        }
        ReadOptions options =
                ReadOptions.defaults().withChromosomes(List.of("1-22")).withIgnoredColumns(List.of("rs3"));
        try (SparkMatrix data = SparkMatrix.read(spark, parts.toString(), options)) {
            assertThat(asText(data.matrix(), folder)).isEqualTo(asText(Matrix.read(whole, options), folder));
            assertThat(data.matrix().warnings()).noneMatch(warning -> warning.contains("chromosomes"));
        }
        try (SparkMatrix data = SparkMatrix.read(spark, parts.toString())) {
            assertThat(data.matrix().warnings())
                    .filteredOn(warning -> warning.contains("autosomes"))
                    .hasSize(1);
        }
    }

    @ParameterizedTest
    @CsvSource({"37, 22, bed", "22, 60, bed", "22, 60, bed.gz"})
    void prefixesSelectionsAndPeopleInAnotherOrder(int people, int variants, String ending, @TempDir Path folder)
            throws IOException {
        double[][] calls = Samples.calls(people, variants, 0.3);
        Path whole = Samples.writeGenotypes(folder, "all", calls, 0, variants);
        Samples.writeGenotypes(folder, "a", calls, 0, 9);
        Samples.writeGenotypes(folder, "b", calls, 9, 10);
        Collections.reverse(Arrays.asList(calls));
        byte[] bed = Files.readAllBytes(Samples.writeGenotypes(folder, "c", calls, 10, variants));
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("c.bed.gz")))) {
            out.write(bed);
        }
        List<String> fam = new ArrayList<>(Files.readAllLines(folder.resolve("c.fam")));
        Collections.reverse(fam);
        Files.write(folder.resolve("c.fam"), fam);
        Selection selection = Selection.ALL.withRemove(List.of("f p3")).withExclude(List.of("rs2 rs9", "rs15"));

        try (SparkMatrix data = SparkMatrix.read(
                spark,
                Stream.of("a", "b", "c." + ending)
                        .map(name -> folder.resolve(name).toString())
                        .toList(),
                ReadOptions.defaults().withSelection(selection))) {
            assertThat(asText(data.matrix(), folder))
                    .hasSize(people)
                    .isEqualTo(asText(Matrix.read(whole).select(selection), folder));
            assertThat(data.matrix().plinkIds().get("FID")).hasSize(people - 1).containsOnly("f");
        }
    }

    @Test
    void partsWithCallsAndWithDosagesJoin(@TempDir Path folder) throws IOException {
        String head = "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\ta\tb\n";
        String calls = "1\t1\tx\tA\tC\t.\t.\t.\tGT\t0/1\t./.\n";
        String dosages = "2\t1\ty\tA\tC\t.\t.\t.\tGT:DS\t0/0:0.3\t1/1:1.6\n";
        Path whole = Files.writeString(folder.resolve("all.vcf"), head + calls + dosages);
        Path parts = Files.createDirectory(folder.resolve("parts"));
        Files.writeString(parts.resolve("1.vcf"), head + calls);
        Files.writeString(parts.resolve("2.vcf"), head + dosages);
        for (ReadOptions options :
                List.of(ReadOptions.defaults(), ReadOptions.defaults().withHardCalls(true))) {
            try (SparkMatrix data = SparkMatrix.read(spark, parts.toString(), options)) {
                assertThat(asText(data.matrix(), folder)).isEqualTo(asText(Matrix.read(whole, options), folder));
                assertThat(data.matrix().warnings()).isEmpty();
            }
        }
    }

    @Test
    void peopleKeepOneLabelEachHoweverManyTheParts(@TempDir Path folder) throws IOException {
        List<String> groups = IntStream.range(0, 61).mapToObj(i -> "g" + i % 3).toList();
        for (String part : List.of("a", "b")) {
            Files.copy(SAMPLES.resolve("calls-61.pgen"), folder.resolve(part + ".pgen"));
            Files.copy(SAMPLES.resolve("calls-61.pvar"), folder.resolve(part + ".pvar"));
            Files.writeString(
                    folder.resolve(part + ".psam"),
                    IntStream.range(0, groups.size())
                            .mapToObj(i -> "p" + i + " " + groups.get(i))
                            .collect(Collectors.joining("\n", "#IID POP\n", "\n")));
        }
        try (SparkMatrix data = SparkMatrix.read(spark, folder.toString())) {
            assertThat(data.matrix().textColumns()).isEqualTo(Map.of("POP", groups));
        }
    }

    @Test
    void entriesBelowLimitsKeepThemAcrossParts(@TempDir Path folder) throws IOException {
        double[][] values = Samples.calls(60, 12, 0.3);
        List<String> lines = IntStream.range(0, 60)
                .mapToObj(i -> "s" + i
                        + IntStream.range(0, 12)
                                .mapToObj(j -> values[i][j] > 0
                                        ? "," + (values[i][j] + 2 + Math.sin(i * j))
                                        : ",<" + (1 + i / 30))
                                .collect(Collectors.joining()))
                .toList();
        Path parts = Files.createDirectory(folder.resolve("parts"));
        Files.write(parts.resolve("a.csv"), lines.subList(0, 30));
        Files.write(parts.resolve("b.csv"), lines.subList(30, 60));
        Oamp oamp = krylov().rank(1).iterations(0).build();
        try (SparkMatrix data = SparkMatrix.read(spark, parts.toString())) {
            assertThat(oamp.denoise(data.matrix()).columnCenters())
                    .containsExactly(
                            oamp.denoise(Matrix.read(Files.write(folder.resolve("all.csv"), lines)))
                                    .columnCenters(),
                            within(1e-6));
        }
    }

    @Test
    void genotypesGiveTheLocalFit(@TempDir Path folder) throws IOException {
        Path file = Samples.writeGenotypes(folder, "g", Samples.calls(150, 400, 0.3), 0, 400);
        Oamp oamp = krylov().iterations(0).build();
        try (SparkMatrix data = SparkMatrix.read(spark, file.toString())) {
            Samples.assertAgree(oamp.denoise(data.matrix()), oamp.denoise(Matrix.read(file)));
        }
    }

    @ParameterizedTest
    @CsvSource({"37, 22", "22, 37"})
    void arraysJoinByRows(int rows, int columns, @TempDir Path folder) throws IOException {
        double[][] all = Samples.measured(rows, columns, 1);
        Path parts = folder.resolve("parts");
        Matrix.of(Arrays.copyOfRange(all, 0, 5)).write(parts.resolve("part-0.npy"));
        Matrix.of(Arrays.copyOfRange(all, 5, rows)).write(parts.resolve("part-1.npy"));
        assertReads(parts.toString(), Matrix.of(all), folder);
    }

    @Test
    void tablesJoinWithTheirNamesAndText(@TempDir Path folder) throws IOException {
        String header = "id;kind;a;b\n";
        String first = "s1;cat;1,5;2\ns2;dog;-9;4\n";
        String second = "s3;cat;5;6,5\ns4;eel;7;8\n";
        Path parts = Files.createDirectory(folder.resolve("parts"));
        Files.writeString(parts.resolve("part-0.csv"), header + first);
        Files.writeString(parts.resolve("part-1.csv"), "");
        Files.writeString(parts.resolve("part-2.csv"), header + second);
        Files.writeString(parts.resolve("_SUCCESS"), "done");
        try (SparkMatrix data =
                SparkMatrix.read(spark, parts.toString(), ReadOptions.defaults().withMissing(List.of("-9")))) {
            assertThat(data.matrix().warnings())
                    .singleElement()
                    .asString()
                    .startsWith("In 'part-0.csv', 'part-2.csv': ")
                    .contains("kind");
            assertThat(data.matrix().rowNames()).containsExactly("s1", "s2", "s3", "s4");
            assertThat(data.matrix().textColumns()).isEqualTo(Map.of("kind", List.of("cat", "dog", "cat", "eel")));
            assertThat(asText(data.matrix(), folder))
                    .containsExactly(",a,b", "s1,1.5,2", "s2,NA,4", "s3,5,6.5", "s4,7,8");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"id,a,b\n", ",400,410\n"})
    void partsWithoutDataArePassedOver(String header, @TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("part-0.csv"), header);
        Files.writeString(folder.resolve("part-1.csv"), header + "x,1.5,2\ny,3,4.5\n");
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("part-2.csv.gz"))).close();
        Files.writeString(folder.resolve("part-3.csv"), header + "z,7.5,1\n");
        Files.writeString(folder.resolve("part-4.csv"), header + "\n");
        try (SparkMatrix data = SparkMatrix.read(spark, folder.toString())) {
            assertThat(data.matrix().rowNames()).containsExactly("x", "y", "z");
        }
        Files.writeString(folder.resolve("part-4.csv"), "Access denied\n");
        assertRefused(folder, "part-4.csv: no row of numbers");
        Files.write(folder.resolve("part-4.csv"), new byte[100]);
        assertRefused(folder, "part-4.csv: ");
    }

    @Test
    void aPartOfOneRowIsData(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("part-0.csv"), "1.5,2\n");
        Files.writeString(folder.resolve("part-1.csv"), "1.5,2\n3,4.5\n");
        try (SparkMatrix data = SparkMatrix.read(spark, folder.toString())) {
            assertThat(data.matrix().rowNames()).hasSize(3);
        }
    }

    @Test
    void anExecutorsFailureKeepsItsCause() {
        assertThatThrownBy(() -> Jobs.collect(spark.parallelize(List.of("1.5x")).map(Double::parseDouble)))
                .hasMessageContainingAll("NumberFormatException", "1.5x");
    }

    @Test
    void tenXRunsJoinByCells(@TempDir Path folder) throws IOException {
        for (String run : List.of("a", "b")) {
            Path files = Files.createDirectories(folder.resolve("runs").resolve(run));
            Files.writeString(files.resolve("barcodes.tsv"), run + "1\n" + run + "2\n");
            Files.writeString(files.resolve("genes.tsv"), "E1\tx\nE2\ty\nE3\tz\n");
            Files.writeString(
                    files.resolve("matrix.mtx"),
                    "%%MatrixMarket matrix coordinate integer general\n3 2 2\n1 1 4\n3 2 " + (run.equals("a") ? 5 : 6)
                            + "\n");
        }
        try (SparkMatrix data = SparkMatrix.read(spark, folder.resolve("runs").toString())) {
            assertThat(asText(data.matrix(), folder))
                    .containsExactly(",x,y,z", "a1,4,0,0", "a2,0,0,5", "b1,4,0,0", "b2,0,0,6");
        }
        Path one = folder.resolve("runs").resolve("a");
        assertReads(one.toString(), Matrix.read(one), folder);
    }

    @Test
    void refusalsNameTheFileAndTheCause(@TempDir Path folder) throws IOException {
        assertRefused(folder.resolve("absent.npy"), "absent.npy: no such file");
        assertRefused(folder, "the folder has no parts");

        Files.writeString(folder.resolve("1.csv"), "a,b\n1.5,2\n3,4\n");
        Files.writeString(folder.resolve("2.csv"), "a,c\n1.5,2\n3,4\n");
        assertRefused(folder, folder.resolve("2.csv") + " does not go with 1.csv: the names of its columns differ");
        Files.writeString(folder.resolve("2.csv"), "a,b,c\n1.5,2,0\n3,4,1\n");
        assertRefused(folder, "it has 3 columns and not 2");
        Files.writeString(folder.resolve("2.csv"), "id,a,b\nx,1.5,2\ny,3,4\n");
        assertRefused(folder, "only one of them names its rows");
        Files.writeString(folder.resolve("2.csv"), "BCF\2\2", StandardCharsets.ISO_8859_1);
        assertRefused(folder, folder.resolve("2.csv") + ": this is a BCF file");

        Path bed = Samples.writeGenotypes(folder, "g", Samples.calls(20, 30, 0.3), 0, 30);
        Samples.writeGenotypes(folder, "h", Samples.calls(21, 30, 0.3), 0, 30);
        assertRefused(folder, "must be of the same people");
        Files.write(bed, new byte[] {0}, StandardOpenOption.APPEND);
        assertRefused(bed, "need 153 bytes, but the .bed has 154");
        Files.delete(folder.resolve("g.fam"));
        assertRefused(bed, "need their .fam file");
    }

    @Test
    void aFileThatChangedIsNotReadAgain(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("y.npy");
        Matrix.of(Samples.measured(37, 22, 1)).write(file);
        try (SparkMatrix data = SparkMatrix.read(spark, file.toString())) {
            spark.getPersistentRDDs().values().forEach(blocks -> blocks.unpersist(true));
            Matrix.of(Samples.measured(38, 22, 1)).write(file);
            assertThatThrownBy(() -> krylov().build().denoise(data.matrix()))
                    .hasMessage(file + ": the file changed while it was in use");
        }
    }

    private void assertReads(String location, Matrix expected, Path scratch) throws IOException {
        try (SparkMatrix data = SparkMatrix.read(spark, location)) {
            assertThat(data.matrix().missingCells()).isEqualTo(expected.missingCells());
            assertThat(asText(data.matrix(), scratch)).isEqualTo(asText(expected, scratch));
        }
    }

    private void assertRefused(Path location, String words) {
        assertThatThrownBy(() -> SparkMatrix.read(spark, location.toString()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words);
    }

    private static List<String> asText(Matrix matrix, Path scratch) throws IOException {
        matrix.write(scratch.resolve("out.csv"));
        return Files.readAllLines(scratch.resolve("out.csv"));
    }
}

package org.oamp.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oamp.formats.Written.DEFAULTS;
import static org.oamp.formats.Written.columns;
import static org.oamp.formats.Written.read;
import static org.oamp.formats.Written.sample;
import static org.oamp.formats.Written.values;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.InvalidInputException;
import org.oamp.io.MatrixFiles;

/** A cut or corrupt file gives a refusal or a right answer. Any other exception fails the test. */
class DamageTest {
    private static final int TRIALS = Integer.getInteger("trials", 200);
    private static final Pattern CALL = Pattern.compile("[/|]?(\\d+|\\.)([/|](\\d+|\\.))*");

    private final RandomGenerator random = new SplittableRandom(1);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "calls-256.pgen",
                "dosages.pgen",
                "fixed.pgen",
                "imputed-1.1.bgen",
                "imputed-1.2.bgen",
                "imputed-1.3.bgen",
                "calls.vcf.gz",
                "csr-gzip.h5ad",
                "cellranger-3.h5"
            })
    void aCutFileIsRefused(String name) throws IOException {
        byte[] whole = prepare(name);
        for (int trial = 0; trial < TRIALS / 3; trial++) {
            // A few bytes are too few to tell a format by. Some cuts are near the end, where the least is lost.
            int size = trial < 30 ? whole.length - 1 - trial : random.nextInt(4, whole.length);
            assertThat(attempt(name, Arrays.copyOf(whole, size)))
                    .as("%d bytes", size)
                    .isEmpty();
        }
    }

    @Test
    void aCutVcfGivesAtMostItsWholeSites() throws IOException {
        byte[] whole = prepare("calls.vcf");
        double[][] truth = values(read("calls-61.npy"));
        for (int trial = 0; trial < TRIALS; trial++) {
            int size = trial < 10 ? whole.length - trial : random.nextInt(20, whole.length);
            Optional<double[][]> got = attempt("calls.vcf", Arrays.copyOf(whole, size));
            String text = new String(whole, 0, Math.min(whole.length, size + 1), StandardCharsets.UTF_8);
            long sites = text.lines().filter(line -> !line.startsWith("#")).count();
            if (sites > 0 && (whole[size - 1] == '\n' || whole[size] == '\n')) {
                int present = (int) text.chars().filter(c -> c == '\n').count() - 4;
                assertThat(got.orElse(new double[truth.length][0]))
                        .as("%d bytes", size)
                        .isEqualTo(columns(truth, j -> j < present));
            } else {
                assertThat(got).as("%d bytes", size).isEmpty();
            }
        }
    }

    @Test
    void aCorruptVcfIsRefusedOrReadAsItNowStands() throws IOException {
        byte[] whole = prepare("calls.vcf");
        byte[] likely = "012./|:,\t\n#x".getBytes(StandardCharsets.UTF_8);
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            byte[] bytes = whole.clone();
            int place = random.nextInt(bytes.length);
            bytes[place] = random.nextBoolean() ? likely[random.nextInt(likely.length)] : (byte) random.nextInt();
            Optional<double[][]> got = attempt("calls.vcf", bytes);
            got.ifPresent(calls -> assertThat(calls).as("byte %d", place).isEqualTo(plainly(bytes)));
            refused += got.isEmpty() ? 1 : 0;
        }
        assertThat(refused).isStrictlyBetween(TRIALS / 2, TRIALS);
    }

    @Test
    void aCorruptBgzippedVcfIsRefusedOrUnchanged() throws IOException {
        byte[] whole = prepare("calls.vcf.gz");
        double[][] truth = values(read("calls-61.npy"));
        for (int trial = 0; trial < TRIALS; trial++) {
            int place = random.nextInt(whole.length);
            assertThat(attempt("calls.vcf.gz", corrupt(whole, place)).orElse(truth))
                    .as("byte %d", place)
                    .isEqualTo(truth);
        }
    }

    @Test
    void aDamagedMemberDoesNotEndABgzippedVcfEarly() throws IOException {
        byte[] whole = prepare("calls.vcf.gz");
        byte[] twice =
                ByteBuffer.allocate(2 * whole.length).put(whole).put(whole).array();
        assertThat(attempt("calls.vcf.gz", corrupt(twice, whole.length))).isEmpty();
    }

    /** The format has no checksum, so a record may turn into another valid one. The harm must stay where that is used. */
    @Test
    void aCorruptPgenIsRefusedOrRightOutsideTheRecord() throws IOException {
        byte[] whole = prepare("calls-256.pgen");
        double[][] truth = values(read("calls-256.npy"));
        int variants = truth[0].length;
        int types = 20;
        int lengths = types + variants;
        int[] starts = new int[variants + 1];
        starts[0] = lengths + variants;
        for (int j = 0; j < variants; j++) {
            starts[j + 1] = starts[j] + (whole[lengths + j] & 0xff);
        }
        assertThat(starts[variants]).isEqualTo(whole.length);
        for (int trial = 0; trial < 2 * TRIALS; trial++) {
            int place = trial < starts[0] ? trial : random.nextInt(whole.length);
            int first = place >= types && place < lengths
                    ? place - types
                    : (int) Arrays.stream(starts)
                                    .filter(start -> start <= place)
                                    .count()
                            - 1;
            int last = first;
            while (first >= 0 && last + 1 < variants && (whole[types + last + 1] & 6) == 2) {
                last++;
            }
            int end = last;
            IntPredicate unharmed = j -> j < first || j > end;
            double[][] got = attempt("calls-256.pgen", corrupt(whole, place)).orElse(truth);
            assertThat(columns(got, unharmed)).as("byte %d", place).isEqualTo(columns(truth, unharmed));
        }
    }

    /** zlib has a checksum, so only names can change unseen. */
    @Test
    void aCorruptBgenIsRefusedOrHasItsDosages() throws IOException {
        byte[] whole = prepare("imputed-1.2.bgen");
        double[][] truth = values(read("imputed-1.2.bgen"));
        for (int trial = 0; trial < 2 * TRIALS; trial++) {
            int place = trial < 32 ? trial : random.nextInt(whole.length);
            assertThat(attempt("imputed-1.2.bgen", corrupt(whole, place)).orElse(truth))
                    .as("byte %d", place)
                    .isEqualTo(truth);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"imputed-1.3.bgen", "dosages.pgen"})
    void withNoChecksumCorruptDosagesAreRefusedOrStayDosages(String name) throws IOException {
        byte[] whole = prepare(name);
        int refused = 0;
        for (int trial = 0; trial < 2 * TRIALS; trial++) {
            Optional<double[][]> got = attempt(name, corrupt(whole, random.nextInt(whole.length)));
            got.ifPresent(rows -> assertThat(Arrays.stream(rows).flatMapToDouble(Arrays::stream))
                    .noneMatch(x -> x < 0 || x > 2));
            refused += got.isEmpty() ? 1 : 0;
        }
        assertThat(refused).isStrictlyBetween(0, 2 * TRIALS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csr-gzip.h5ad", "cellranger-3.h5"})
    void aCorruptHdf5FileIsRefusedOrKeepsItsShape(String name) throws IOException {
        byte[] whole = prepare(name);
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            int place = random.nextInt(whole.length);
            Optional<double[][]> got = attempt(name, corrupt(whole, place));
            got.ifPresent(cells -> assertThat(cells).as("byte %d", place).hasDimensions(23, 11));
            refused += got.isEmpty() ? 1 : 0;
        }
        assertThat(refused).isStrictlyBetween(0, TRIALS);
    }

    private byte[] prepare(String name) throws IOException {
        if (name.endsWith(".pgen")) {
            for (String companion : List.of(name.replace("pgen", "pvar"), name.replace("pgen", "psam"))) {
                Files.copy(sample(companion), folder.resolve(companion));
            }
        }
        return Files.readAllBytes(sample(name));
    }

    private byte[] corrupt(byte[] whole, int place) {
        byte[] bytes = whole.clone();
        bytes[place] ^= (byte) (random.nextBoolean() ? 1 << random.nextInt(Byte.SIZE) : random.nextInt(1, 256));
        return bytes;
    }

    /** Empty for a refusal. */
    private Optional<double[][]> attempt(String name, byte[] bytes) throws IOException {
        try {
            return Optional.of(values(MatrixFiles.read(Files.write(folder.resolve(name), bytes), DEFAULTS)));
        } catch (InvalidInputException e) {
            assertThat(e).hasMessageContaining(name).message().doesNotContain("Exception", "null");
            return Optional.empty();
        }
    }

    /** A slow reader of VCF that checks next to nothing. */
    private static double[][] plainly(byte[] vcf) {
        List<String[]> sites = Arrays.stream(new String(vcf, StandardCharsets.ISO_8859_1).split("\n"))
                .filter(line -> !line.startsWith("#") && !line.isBlank())
                .map(line -> line.stripTrailing().split("\t"))
                .toList();
        return IntStream.range(9, sites.get(0).length)
                .mapToObj(person -> sites.stream()
                        .mapToDouble(site -> site[8].equals("GT") ? copies(site[person]) : Double.NaN)
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double copies(String field) {
        String call = field.replaceFirst(":.*", "");
        assertThat(call).matches(CALL);
        List<String> alleles = List.of(call.replaceFirst("^[/|]", "").split("[/|]"));
        return alleles.contains(".")
                ? Double.NaN
                : 2.0
                        * alleles.stream()
                                .filter(allele -> Integer.parseInt(allele) > 0)
                                .count()
                        / alleles.size();
    }
}

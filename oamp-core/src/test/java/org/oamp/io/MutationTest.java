package org.oamp.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.oamp.io.Samples.npy;
import static org.oamp.io.Samples.row;
import static org.oamp.io.Samples.vector;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.oamp.common.InvalidInputException;

/** A damaged file is read or refused, and nothing else. */
class MutationTest {
    private static final int SEEDS = Integer.getInteger("mutations", 150);
    private static final byte[] TELLING = "\0\n\r\t ,;\"'#%.-e019(".getBytes(UTF_8);

    @TempDir
    Path folder;

    static Stream<Arguments> files() {
        String table =
                "Run 4,,,\nid,kind,a,b\n\"x, 1\",u,1.5,-2e3\n# note\ny,v,NA,\"1,234.5\"\nz,u,7,0.25\nTotal,,8.5,-765.25\n";
        Map<String, byte[]> csr =
                Samples.sparse("csr", Map.of("data", vector(1, 2), "indices", vector(0, 3), "indptr", vector(0, 1, 2)));
        Map<String, byte[]> book =
                Samples.workbook(Samples.sheet(row("id", "a", "b"), row("x", 1.5, 2), row(" s='1'><v>9</v>", 3, 4)));
        return Stream.of(
                whole("csv", table.getBytes(UTF_8)),
                whole("bare", "1 2.5\n3 4\n".getBytes(UTF_8)),
                whole("R", "\"a\";\"b\"\n\"1\";1,5;2\n\"2\";3;4,25\n".getBytes(UTF_16)),
                whole("gzip", Samples.gzip(table.getBytes(UTF_8))),
                whole("npy", npy("2, 3", 1, 2, 3, 4, 5, 6)),
                whole(
                        "mtx",
                        "%%MatrixMarket matrix coordinate real symmetric\n% c\n3 3 2\n2 1 1.5\n3 3 -2\n"
                                .getBytes(UTF_8)),
                whole("bed", HexFormat.of().parseHex("6c1b01380d")),
                whole("npz", Samples.zip(csr)),
                inside("npz's arrays", csr),
                whole("xlsx", Samples.zip(book)),
                inside("xlsx's XML", book));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void damageIsNeverACrash(String kind, Function<Random, byte[]> damaged) throws IOException {
        Files.writeString(folder.resolve("x.fam"), "f a 0\nf b 0\nf c 0\n");
        Files.writeString(folder.resolve("x.bim"), "1 r 0\n1 s 0\n");
        int refused = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Path file = Files.write(folder.resolve("x.data"), damaged.apply(new Random(31L * seed * seed + seed)));
            try {
                assertThat(Samples.values(MatrixFiles.read(file, Samples.DEFAULTS)))
                        .isNotEmpty();
            } catch (InvalidInputException e) {
                assertThat(e.getMessage())
                        .as("%s, seed %d", kind, seed)
                        .startsWith(file + ": ")
                        .doesNotContain(": null");
                assertThat(e.getMessage().lines().count()).as(e.getMessage()).isLessThan(3);
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError(kind + ", seed " + seed, e);
            }
        }
        assertThat(refused).as("both outcomes occur").isBetween(1, SEEDS - 1);
    }

    private static Arguments whole(String kind, byte[] file) {
        Function<Random, byte[]> damaged = random -> mutate(file, random);
        return arguments(kind, damaged);
    }

    /** Damage before zipping gets past the checksums. */
    private static Arguments inside(String kind, Map<String, byte[]> entries) {
        Function<Random, byte[]> damaged = random -> {
            Map<String, byte[]> copy = new LinkedHashMap<>(entries);
            String name = List.copyOf(entries.keySet()).get(random.nextInt(entries.size()));
            copy.put(name, mutate(entries.get(name), random));
            return Samples.zip(copy);
        };
        return arguments(kind, damaged);
    }

    /** Changes, inserts, deletes or cuts off bytes, once or more. */
    private static byte[] mutate(byte[] file, Random random) {
        int at = random.nextInt(file.length + 1);
        int removed = random.nextInt(10) == 0 ? file.length : random.nextInt(3);
        int resumed = Math.min(file.length, at + removed);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(file, 0, at);
        for (int added = random.nextBoolean() ? Math.min(2, removed) : random.nextInt(2); added > 0; added--) {
            out.write(random.nextBoolean() ? TELLING[random.nextInt(TELLING.length)] : random.nextInt(256));
        }
        out.write(file, resumed, file.length - resumed);
        return random.nextInt(3) == 0 ? mutate(out.toByteArray(), random) : out.toByteArray();
    }
}

package org.oamp.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.oamp.formats.Written.DEFAULTS;
import static org.oamp.formats.Written.HEADER;
import static org.oamp.formats.Written.sample;
import static org.oamp.formats.Written.values;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.Absent;
import org.oamp.common.ReadOptions;
import org.oamp.common.Selection;
import org.oamp.io.LocalLoader;
import org.oamp.io.MatrixFiles;
import org.oamp.io.parts.LocalFile;
import org.oamp.io.parts.Selector;
import org.oamp.io.spi.Names;
import org.oamp.io.spi.Reading;

/** Choosing people while genotypes are read. */
class SelectionTest {
    private static final long SEED = 7;

    @TempDir
    Path folder;

    /** Between them the files have gaps, phases, and every kind of record and of dosage track. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "calls.vcf.gz",
                "calls-1001.pgen",
                "calls.bgen",
                "imputed.vcf",
                "imputed.pgen",
                "dosages.pgen",
                "imputed-1.1.bgen",
                "imputed-1.2.bgen",
                "imputed-1.3.bgen"
            })
    void onlyTheSelectedAreStoredAndTheResultIsThatOfSelectingAfterwards(String name) {
        Path file = sample(name);
        Reading whole = load(DEFAULTS, file);
        List<String> people = whole.dataset().rowNames();
        Random random = new Random(SEED);
        for (double share : new double[] {0, 0.1, 0.5, 0.9}) {
            List<String> some = Names.at(people, i -> i == 5 || random.nextDouble() < share);
            List<String> others = Names.at(people, i -> i != 5 && random.nextDouble() < 0.2);
            for (Selection selection : List.of(
                    Selection.ALL.withKeep(some),
                    Selection.ALL.withRemove(some.subList(0, (some.size() + 1) / 2)),
                    new Selection(
                            some, others, null, whole.dataset().columnNames().subList(1, 3)))) {
                ReadOptions options = DEFAULTS.withSelection(selection);
                Reading expected = new Selector(selection).apply(whole, 1);
                assertSame(load(options, file), expected);
                assertThat(MatrixFiles.read(file, options).dataset().entries().rows())
                        .isEqualTo(expected.dataset().rowNames().size())
                        .isLessThan(people.size());
            }
        }
    }

    @Test
    void theOtherSettingsApplyToThoseWhoAreKept() {
        Path file = sample("dosages.pgen");
        ReadOptions options =
                DEFAULTS.withHardCalls(true).withAbsent(Absent.REFERENCE).withChromosomes(List.of("2"));
        Selection selection = Selection.ALL.withKeep(List.of("p60", "p3", "p17"));
        assertSame(load(options.withSelection(selection), file), new Selector(selection).apply(load(options, file), 1));
    }

    @Test
    void somebodyWhoIsLeftOutStillTellsHowHaploidDosagesRun() throws IOException {
        Path file = vcf("x.vcf", "a b c", "X 1 one A C . . . GT:DS 1:1 0:0 1:2\n");
        assertThat(values(load(removing("c"), file))).isEqualTo(new double[][] {{1}, {0}});
    }

    @Test
    void partsAreMatchedByThoseWhoAreKeptAndOnlyAStrangerMatchesNothing() throws IOException {
        Reading joined = load(
                removing("b", "d", "stranger"),
                vcf("1.vcf", "a b c", "1 1 one A C . . . GT 0|0 0|1 1|1\n"),
                vcf("2.vcf", "d c a", "2 1 two A C . . . DS 0 . 1\n"),
                vcf("3.vcf", "c a", "3 1 three A C . . . GT 0/1 1/1\n"));
        assertThat(values(joined)).isEqualTo(new double[][] {{0, 1, 2}, {2, Double.NaN, 1}});
        assertThat(joined.dataset().rowNames()).containsExactly("a", "c");
        assertThat(joined.warnings()).singleElement().asString().endsWith("match nothing: 'stranger'.");
    }

    @Test
    void theOnlyPartThatIsLeftTakesTheOrderOfTheFirst() throws IOException {
        Reading joined = load(
                DEFAULTS.withSelection(new Selection(null, List.of("b"), List.of("two"), List.of())),
                vcf("1.vcf", "a b c", "1 1 one A C . . . GT 0/0 0/0 0/0\n"),
                vcf("2.vcf", "c b a", "2 1 two A C . . . GT 0/1 0/0 1/1\n"));
        assertThat(values(joined)).isEqualTo(new double[][] {{2}, {1}});
    }

    @Test
    void aListThatChoosesOtherPeopleInAnotherPartIsRefused() throws IOException {
        // The line names nobody among people with families, but p1 among those without.
        Path families = Files.copy(sample("calls-61.pgen"), folder.resolve("x.pgen"));
        Files.copy(sample("calls-61.pvar"), folder.resolve("x.pvar"));
        Files.writeString(
                folder.resolve("x.psam"),
                Files.readString(sample("calls-61.psam"))
                        .replace("#IID", "#FID\tIID")
                        .replace("\np", "\nf\tp"));
        assertThatThrownBy(() -> load(removing("f p0", "g p1"), families, sample("calls.vcf")))
                .hasMessageContaining("it lacks 'p1'");
    }

    @Test
    void aListOfNobodyIsRefusedBeforeAnySiteIsRead() throws IOException {
        Path file = vcf("x.vcf", "a b c", "not a site\n");
        assertThatThrownBy(() -> load(removing("a", "b", "c"), file)).hasMessageContaining("leaves no row");
    }

    private static void assertSame(Reading actual, Reading expected) {
        assertThat(values(actual)).as("seed %d", SEED).isEqualTo(values(expected));
        assertThat(actual.dataset().entries().shards().encoding())
                .isEqualTo(expected.dataset().entries().shards().encoding());
        assertThat(actual.dataset().rowNames()).isEqualTo(expected.dataset().rowNames());
        assertThat(actual.dataset().variants()).isEqualTo(expected.dataset().variants());
        assertThat(actual.dataset().absent()).isEqualTo(expected.dataset().absent());
        assertThat(actual.textColumns()).isEqualTo(expected.textColumns());
        assertThat(actual.details()).isEqualTo(expected.details());
        assertThat(actual.warnings()).containsExactlyInAnyOrderElementsOf(expected.warnings());
    }

    private static Reading load(ReadOptions options, Path... files) {
        return new LocalLoader().load(List.of(files), LocalFile::partsAt, options);
    }

    private static ReadOptions removing(String... lines) {
        return DEFAULTS.withSelection(Selection.ALL.withRemove(List.of(lines)));
    }

    private Path vcf(String name, String people, String sites) throws IOException {
        return Files.writeString(folder.resolve(name), (HEADER.replace("a b c", people) + sites).replace(' ', '\t'));
    }
}

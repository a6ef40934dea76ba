package org.oamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.oamp.Cohort.line;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oamp.common.Absent;
import org.oamp.common.InvalidInputException;
import org.oamp.common.ReadOptions;

/** One study, listed in other ways than its panel, must land where it does when listed the same way. */
@SuppressWarnings("UnnecessaryLambda") // As arguments, the constants read better than method references.
class VariantMatchingTest {
    private static final int VARIANTS = 600;
    private static final Cohort STUDY = new Cohort(20, VARIANTS, 2);
    private static final IntPredicate ALL = j -> true;
    private static final IntPredicate NONE = j -> false;
    private static final IntPredicate AMBIGUOUS = j -> j % 10 == 0;
    private static final IntFunction<String> AS_IN_THE_PANEL = j -> line(j, alleles(j));

    private static Projector panel;
    private static double[][] expected;

    @TempDir
    Path folder;

    /** The fit goes through its file. A Gaussian prior keeps the scores sensitive to every variant. */
    @BeforeAll
    static void fitThePanel(@TempDir Path folder) throws IOException {
        panel = fitted(folder, AS_IN_THE_PANEL);
        expected = panel.project(STUDY.written(folder, AS_IN_THE_PANEL)).u();
    }

    private static Projector fitted(Path folder, IntFunction<String> bim) throws IOException {
        Oamp.builder()
                .rank(1)
                .uPrior("gaussian")
                .build()
                .denoise(new Cohort(80, VARIANTS, 1).written(folder, bim))
                .projector()
                .save(folder.resolve("fit.oamp"));
        return Projector.load(folder.resolve("fit.oamp"));
    }

    private static String alleles(int j) {
        return AMBIGUOUS.test(j) ? "A T" : "A G";
    }

    private static String reversed(String alleles) {
        return new StringBuilder(alleles).reverse().toString();
    }

    private static String otherStrand(int j) {
        return AMBIGUOUS.test(j) ? "T A" : "T C";
    }

    private Projection projected(IntFunction<String> bim, IntPredicate kept, IntPredicate swapped) throws IOException {
        return panel.project(STUDY.written(folder, bim, kept, swapped));
    }

    private double[][] expectedFrom(IntPredicate kept) throws IOException {
        return projected(AS_IN_THE_PANEL, kept, NONE).u();
    }

    @Test
    void swappedAllelesAreCountedTheFitsWay() throws IOException {
        IntPredicate swapped = j -> j % 3 == 0;
        Projection study = projected(j -> line(j, swapped.test(j) ? reversed(alleles(j)) : alleles(j)), ALL, swapped);
        assertThat(study.u()).isDeepEqualTo(expected);
        assertThat(study.columnCounts()).containsEntry("by_id", 600).containsEntry("swapped", 200);
        assertThat(study.description()).contains("swapped in 200", "60 A/T and C/G", "the fit's strand");
        assertThat(study.warnings()).isEmpty();
    }

    @Test
    void aFileOnTheOtherStrandIsTurnedWithItsAmbiguousVariants() throws IOException {
        IntPredicate swapped = j -> j % 4 == 0;
        Projection study =
                projected(j -> line(j, swapped.test(j) ? reversed(otherStrand(j)) : otherStrand(j)), ALL, swapped);
        assertThat(study.u()).isDeepEqualTo(expected);
        assertThat(study.columnCounts()).containsEntry("other_strand", 600).containsEntry("swapped", 150);
        assertThat(study.description()).contains("60 A/T and C/G variants were taken to be on the other strand");
    }

    @Test
    void mixedStrandsSetTheAmbiguousVariantsAside() throws IOException {
        Projection study = projected(j -> line(j, j < 100 ? otherStrand(j) : alleles(j)), ALL, NONE);
        assertThat(study.u()).isDeepEqualTo(expectedFrom(AMBIGUOUS.negate()));
        assertThat(study.columnCounts())
                .containsEntry("other_strand", 90)
                .containsEntry("ambiguous_set_aside", 60)
                .containsEntry("absent", 0);
        assertThat(study.warnings()).singleElement().asString().contains("A/T and C/G", "60");
    }

    @Test
    void otherAllelesAreSetAsideAndNamed() throws IOException {
        Projection study = projected(j -> line(j, j == 7 ? "A C" : j == 8 ? "AT A" : alleles(j)), ALL, NONE);
        assertThat(study.u()).isDeepEqualTo(expectedFrom(j -> j != 7 && j != 8));
        assertThat(study.columnCounts()).containsEntry("alleles_differ", 2);
        assertThat(study.warnings()).singleElement().asString().contains("rs7, rs8");
    }

    @Test
    void anAlleleThatTheStudyNeverSawAgreesWithAny() throws IOException {
        assertThat(projected(j -> line(j, j == 1 ? "0 g" : j == 2 ? "0 A" : alleles(j)), ALL, j -> j == 2)
                        .u())
                .isDeepEqualTo(expected);
    }

    @Test
    void otherIdsAreMatchedByPositionInAnySpellingOfTheChromosome() throws IOException {
        Projection study =
                projected(j -> line("chr1", (j < 250 ? "chip" : "rs") + j, 100 * (j + 1), alleles(j)), ALL, NONE);
        assertThat(study.u()).isDeepEqualTo(expected);
        assertThat(study.columnCounts()).containsEntry("by_id", 350).containsEntry("by_position", 250);
    }

    @Test
    void listsOfIdsAndPlaceholdersInAltAreSeenThrough() throws IOException {
        Projection listed = projected(
                j -> line(
                        "Chr01",
                        j < 250 ? "." : "ss" + j + ";rs" + j,
                        100 * (j + 1),
                        alleles(j).replace(" ", j % 2 == 0 ? ",<NON_REF> " : ",<*> ")),
                ALL,
                NONE);
        assertThat(listed.u()).isDeepEqualTo(expected);
        assertThat(listed.columnCounts())
                .containsEntry("by_id", 350)
                .containsEntry("by_position", 250)
                .containsEntry("ambiguous_used", 60);
        assertThat(fitted(folder, j -> line(j, "C,T A"))
                        .project(STUDY.written(folder, j -> line(j, "T,C A")))
                        .u())
                .isDeepEqualTo(expected);
    }

    /** The panel's first 100 variants delete a T. The study has every variant in the same order of alleles, or in the opposite one. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anInsertionIsNotASwappedDeletion(boolean opposite) throws IOException {
        Projector deletions = fitted(folder, j -> line(j, j < 100 ? "A AT" : "A G"));
        UnaryOperator<String> ordered = alleles -> opposite ? alleles.replaceFirst("(.*) (.*)", "$2 $1") : alleles;
        Projection study = deletions.project(STUDY.written(
                folder, j -> line(j, ordered.apply(j < 60 ? "AT A" : j < 100 ? "A AT" : "A G")), ALL, j -> opposite));
        assertThat(study.u()).isDeepEqualTo(expectedFrom(j -> j >= 60));
        assertThat(study.columnCounts()).containsEntry("alleles_differ", 60);
    }

    @Test
    void whereAllelesAreInNoOrderAnIndelMayBeSwapped() throws IOException {
        Projection study = fitted(folder, j -> line(j, j < 100 ? "A AT" : "A G"))
                .project(STUDY.written(
                        folder,
                        j -> line(j, j % 2 == 0 ? (j < 100 ? "AT A" : "G A") : (j < 100 ? "A AT" : "A G")),
                        ALL,
                        j -> j % 2 == 0));
        assertThat(study.u()).isDeepEqualTo(expected);
        assertThat(study.warnings()).singleElement().asString().contains("insertion cannot be told", "50");
    }

    @ParameterizedTest
    @ValueSource(strings = {".", "<NON_REF>"})
    void aSiteWithNoAltHasNoCopyOfADeletion(String none) throws IOException {
        Cohort person = new Cohort(1, VARIANTS, 3);
        IntFunction<String> own = j -> line(j, j < 300 ? "A AT" : "G A");
        Projector deletions = fitted(folder, own);
        assertThat(deletions
                        .project(person.written(folder, j -> person.carries(j) ? own.apply(j) : line(j, none + " A")))
                        .u())
                .isDeepEqualTo(deletions.project(person.written(folder, own)).u());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPersonWithOnlyTheirAltSitesMustSayWhatTheOthersAre(boolean opposite) throws IOException {

        Cohort person = new Cohort(1, VARIANTS, 3);
        Projector fit = fitted(folder, j -> line(j, opposite ? "G A" : "A G"));
        IntFunction<String> own = j -> line(j, "A G");
        double[][] whole = fit.project(person.written(folder, own)).u();
        Matrix listed = person.written(folder, own, person::carries, NONE);
        assertThatThrownBy(() -> fit.project(listed)).hasMessageContainingAll("0/0", "p0", "the setting 'absent'");
        Projection filled = fit.project(reread(Absent.REFERENCE));
        assertThat(filled.u()).isDeepEqualTo(whole);
        assertThat(filled.columnCounts()).containsEntry("absent_as_reference", VARIANTS - listed.columns());
        assertThat(filled.warnings()).isEmpty();
        assertThat(fit.project(reread(Absent.MISSING)).columnCounts()).containsEntry("absent_as_reference", 0);
    }

    @Test
    void twoPeopleWithOnlyTheirAltSitesGetAWarning() throws IOException {
        Cohort pair = new Cohort(2, 3000, 3, 0.2);
        Projector fit = Oamp.builder()
                .rank(1)
                .build()
                .denoise(new Cohort(60, 3000, 1, 0.2).written(folder, AS_IN_THE_PANEL))
                .projector();
        assertThat(fit.project(pair.written(folder, AS_IN_THE_PANEL, pair::carries, NONE))
                        .warnings()
                        .toString())
                .contains("somebody has an ALT");
        assertThat(fit.project(pair.written(folder, AS_IN_THE_PANEL, j -> j % 2 == 0, NONE))
                        .warnings()
                        .toString())
                .doesNotContain("ALT");
    }

    @Test
    void absentSitesAreNotFilledWithoutGrounds() throws IOException {
        STUDY.written(folder, AS_IN_THE_PANEL, j -> j < 60, NONE);
        assertThat(panel.project(reread(Absent.REFERENCE)).warnings().toString())
                .contains("not sequenced");
        STUDY.written(
                folder, j -> line(j, j % 2 == 0 ? reversed(alleles(j)) : alleles(j)), j -> j < 300, j -> j % 2 == 0);
        assertThatThrownBy(() -> panel.project(reread(Absent.REFERENCE))).hasMessageContaining("do not show which");
        IntFunction<String> halves = j -> line(j < 300 ? "1" : "2", "rs" + j, j + 1, "A G");
        Projector two = fitted(folder, halves);
        STUDY.written(folder, halves, j -> j < 290, NONE);
        assertThat(two.project(reread(Absent.REFERENCE)).columnCounts()).containsEntry("absent_as_reference", 10);
    }

    private Matrix reread(Absent absent) {
        return Matrix.read(folder.resolve("g.bed"), ReadOptions.defaults().withAbsent(absent));
    }

    @Test
    void underAnotherBuildOnlyIdsCount() throws IOException {
        Projection study = projected(j -> line("1", j < 50 ? "." : "rs" + j, 100 * (j + 2), alleles(j)), ALL, NONE);
        assertThat(study.u()).isDeepEqualTo(expectedFrom(j -> j >= 50));
        assertThat(study.warnings()).singleElement().asString().contains("550", "different builds");
    }

    @Test
    void variantsWithNoIdAreNeverMatchedByOrder() throws IOException {
        IntFunction<String> dots = j -> line("1", ".", 100 * (j + 1), alleles(j));
        Projector unnamed = fitted(folder, dots);
        assertThat(unnamed.project(STUDY.written(folder, dots, j -> j >= 50, NONE))
                        .u())
                .isDeepEqualTo(expectedFrom(j -> j >= 50));
        Matrix elsewhere = STUDY.written(folder, j -> line("2", ".", 100 * (j + 1), alleles(j)));
        assertThatThrownBy(() -> unnamed.project(elsewhere)).hasMessageContaining("only 0 of the fit's 600 variants");
    }

    @Test
    void variantsThatShareAnIdAndAPositionAreToldApartByTheirAlleles() throws IOException {
        IntFunction<String> pairs = j -> line(j / 2, j % 2 == 0 ? "A AT" : "AT A");
        assertThat(fitted(folder, pairs)
                        .project(STUDY.written(folder, pairs, j -> j % 2 == 1, NONE))
                        .u())
                .isDeepEqualTo(expectedFrom(j -> j % 2 == 1));
    }

    @Test
    void aStudyWithThirtyPercentOfTheVariantsHasWiderErrorBars() throws IOException {
        Projection few = projected(AS_IN_THE_PANEL, j -> j < 180, NONE);
        double[][] usual = projected(AS_IN_THE_PANEL, ALL, NONE).uSd();
        for (int i = 0; i < expected.length; i++) {
            assertThat(few.uSd()[i][0] / usual[i][0]).isBetween(1.4, 2.2);
            assertThat(Math.abs(few.u()[i][0] - expected[i][0])).isLessThan(3 * few.uSd()[i][0]);
        }
        assertThat(few.columnCounts()).containsEntry("absent", 420);
    }

    @Test
    void aHandfulOfVariantsIsRefusedWithTheCount() {
        assertThatThrownBy(() -> projected(AS_IN_THE_PANEL, j -> j < 12, NONE))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("only 12 of the fit's 600 variants");
    }

    @Test
    void aFitOfVersionOneCannotCheckAllelesAndSaysSo() throws IOException {
        Path file = Files.writeString(
                folder.resolve("old.oamp"),
                Files.readString(Path.of("src/test/resources/fit-version-1.oamp"))
                        .replace("column,a,", "column,.,"));
        String[] ids = {".", "b,2"};
        Projection study = Projector.load(file)
                .project(STUDY.written(folder, j -> line("1", ids[j], j + 1, "A G"), j -> j < 2, NONE));
        assertThat(study.warnings().get(0)).contains("alleles cannot be checked", "version 1");
        assertThat(study.columnCounts()).containsEntry("by_name", 1);
    }

    @Test
    void aDamagedListOfVariantsIsRefused() throws IOException {
        Path file = folder.resolve("fit.oamp");
        panel.save(file);
        String whole = Files.readString(file);
        assertThat(whole).contains("\nvariant,1,200,A,G\n");
        for (String[] change : Arrays.asList(
                new String[] {"variants,600", "variants,599"}, new String[] {"variant,1,200,", "variant,1,-2,"})) {
            Files.writeString(file, whole.replace(change[0], change[1]));
            assertThatThrownBy(() -> Projector.load(file)).hasMessageContaining("not a whole stored fit");
        }
    }

    @Test
    void theSampleOfVersionTwoStillKnowsItsVariantsAndItsRows() throws IOException {
        // As the fit counts them, the two people are 2 0 2 and 0 2 0.
        Files.writeString(folder.resolve("two.fam"), "f a 0 0 0 -9\nf b 0 0 0 -9\n");
        Files.writeString(folder.resolve("two.bim"), "1 rs1 0 100 G A\n1 rs2 0 200 G A\n23 chip 0 300 A C\n");
        Path bed = Files.write(folder.resolve("two.bed"), new byte[] {0x6c, 0x1b, 1, 0b0011, 0b0011, 0b1100});
        Projection study =
                Projector.load(Path.of("src/test/resources/fit-version-2.oamp")).project(Matrix.read(bed));
        // Each is exactly +1 or -1 times the loadings. The variance 10 / 12 pools the fit's 1 with two residuals of 0.
        double mean = Math.tanh(3 * 1.2);
        assertThat(Planted.column(study.u(), 0)).containsExactly(new double[] {-mean, mean}, within(1e-6));
        assertThat(study.scores()[1][0]).isCloseTo(1.75 * mean, within(1e-6));
        assertThat(study.description())
                .contains("2 matched by ID and 1 by position", "swapped in 1", "other strand in 1");
        assertThat(study.warnings()).anyMatch(warning -> warning.contains("the rows that were fitted"));
    }
}

package org.oamp.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The seams of the design. ArchUnit fails a rule that matches no class, so none of these can pass by finding nothing. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.oamp");

    @Test
    void dataFlowsOneWayThroughThePackages() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void eachFolderOfTheCoreUsesOnlyThoseBeforeIt() {
        assertLayers(
                "org.oamp.",
                "common",
                "numerics",
                "theory",
                "data",
                "io",
                "plugin",
                "prepare",
                "solver",
                "outcome",
                "projection",
                "inference",
                "paper",
                "research",
                "contract");
    }

    @Test
    void eachStageOfTheSolverUsesOnlyThoseBeforeIt() {
        assertLayers(
                "org.oamp.solver.",
                "spectrum",
                "noise",
                "rank",
                "law",
                "prior",
                "referee",
                "learn",
                "start",
                "iterate");
    }

    @Test
    void thePapersExperimentsStayOutOfTheMainJob() {
        noClasses()
                .that()
                .resideInAPackage("org.oamp")
                .and()
                .haveNameNotMatching("org\\.oamp\\.PrintedRecursion")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.oamp.paper..")
                .check(PRODUCT);
    }

    @Test
    void theCommandLineSeesThreeInnerPackages() {
        noClasses()
                .that()
                .resideInAPackage("org.oamp.cli..")
                .should()
                .dependOnClassesThat(resideInAPackage("org.oamp..")
                        .and(resideOutsideOfPackages(
                                "org.oamp",
                                "org.oamp.api",
                                "org.oamp.common",
                                "org.oamp.contract",
                                "org.oamp.research",
                                "org.oamp.cli.."))
                        .and(resideOutsideOfPackages("org.oamp.io", "org.oamp.plugin", "org.oamp.paper.experiment")))
                .check(PRODUCT);
    }

    @Test
    void noClassNameIsUsedTwice() {
        assertThat(PRODUCT.stream()
                        .filter(type -> !type.isAnonymousClass())
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.endsWith("-info")))
                .doesNotHaveDuplicates()
                .noneMatch(name -> name.endsWith("Test"));
    }

    @Test
    void sparkMeetsTheCommandLineInOneClass() throws IOException {
        // The module is built only on request, so its sources are read instead.
        List<Path> users = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("../oamp-spark/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (Files.readString(file).contains("org.oamp.cli")) {
                    users.add(file.getFileName());
                }
            }
        }
        assertThat(users).containsExactly(Path.of("SparkCluster.java"));
    }

    @Test
    void pluginsSeeOnlyTheirInterface() {
        noClasses()
                .that()
                .resideInAnyPackage("org.oamp.api", "org.oamp.laws", "org.oamp.priors")
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages(
                        "java..", "org.jspecify..", "org.oamp.api", "org.oamp.laws", "org.oamp.priors", "")
                .check(PRODUCT);
    }

    @Test
    void nothingElseNamesABuiltInLawOrPrior() {
        assertThat(PRODUCT.containPackage("org.oamp.laws") && PRODUCT.containPackage("org.oamp.priors"))
                .isTrue();
        noClasses()
                .that()
                .resideOutsideOfPackages("org.oamp.laws", "org.oamp.priors")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.oamp.laws", "org.oamp.priors")
                .check(PRODUCT);
    }

    @Test
    void enginesAndTheSolverSeeTheMatrixOnlyAsAnOperator() {
        noClasses()
                .that()
                .resideInAnyPackage("org.oamp.solver..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.oamp\\.(io\\..*|prepare\\..*|data\\.(?!(Operator|Reweighable)\\b).*)")
                .check(PRODUCT);
    }

    @Test
    void theSolverCannotTellWhichEngineOrKindOfModelItHas() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.oamp.solver.referee",
                        "org.oamp.solver.learn",
                        "org.oamp.solver.start",
                        "org.oamp.solver.iterate")
                .should()
                .dependOnClassesThat()
                // These are public, and each says which engine runs or what the user gave.
                .haveNameMatching("org\\.oamp\\..*\\.(Engine|Problem|Assumptions|NoiseLaw|Prior)")
                .check(PRODUCT);
    }

    @Test
    void onlyTheKernelUsesTheVectorApi() {
        noClasses()
                .that()
                .haveNameNotMatching("org\\.oamp\\.numerics\\.kernel\\.(VectorKernel|MultiplyAdd|\\w+Lanes)")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(PRODUCT);
    }

    @Test
    void ojAlgoStaysInTheLinearAlgebraAndTheFrontDoor() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.oamp.numerics.linalg", "org.oamp")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.ojalgo..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheCommandLineTalksToTheConsole() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.oamp.cli..")
                .should(ACCESS_STANDARD_STREAMS)
                .orShould()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "ch.qos.logback..")
                .check(PRODUCT);
    }

    private static void assertLayers(String parent, String... folders) {
        String[] packages =
                Arrays.stream(folders).map(folder -> parent + folder + "..").toArray(String[]::new);
        for (int i = 0; i + 1 < packages.length; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(packages[i])
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(Arrays.copyOfRange(packages, i + 1, packages.length))
                    .check(PRODUCT);
        }
    }
}

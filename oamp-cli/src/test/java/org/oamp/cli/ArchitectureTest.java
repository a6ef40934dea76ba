package org.oamp.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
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
                .haveNameMatching("org\\.oamp\\.(io\\..*|prepare\\..*|data\\.(?!Operator\\b).*)")
                .check(PRODUCT);
    }

    @Test
    void theSolverCannotTellWhichEngineOrKindOfModelItHas() {
        noClasses()
                .that()
                .resideInAPackage("org.oamp.solver")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.((Dense|Krylov)Engine|(Given|Learned)(Noise|Prior))")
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
}

package org.anabranch.simulation;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses SIMULATION = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.anabranch.simulation");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.anabranch.simulation.(**)")
                .should()
                .beFreeOfCycles()
                .check(SIMULATION);
    }

    @Test
    void theScienceKnowsNothingOfFilesNetworksClocksOrThreads() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(nio\\.file\\..*|io\\.File.*|net\\..*|sql\\..*|util\\.concurrent\\..*"
                        + "|util\\.Random|lang\\.Thread|time\\.(Clock|Instant))")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(LocalDate.class, "now")
                .check(SIMULATION);
    }

    @Test
    void assessmentAndPrioritisationCannotSeeTheRiver() {
        noClasses()
                .that()
                .resideInAnyPackage("..accounts", "..manager", "..exchange")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..river..", "..ordering", "..environment", "..engine")
                .check(SIMULATION);
    }

    @Test
    void resultsDoNotDependOnTheMachine() {
        for (String function : List.of("exp", "log", "log10", "sin", "cos", "tan")) {
            noClasses().should().callMethod(Math.class, function, double.class).check(SIMULATION);
        }
        noClasses()
                .should()
                .callMethod(Math.class, "pow", double.class, double.class)
                .check(SIMULATION);
    }
}

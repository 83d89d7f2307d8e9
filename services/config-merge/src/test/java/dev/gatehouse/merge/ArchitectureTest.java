package dev.gatehouse.merge;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The boundaries that docs/architecture.md describes. */
class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.gatehouse.merge", "dev.gatehouse.service", "dev.gatehouse.gateway");

    @Test
    void knowsNoOtherServiceAndFormsNoCycles() {
        classes()
                .should()
                .resideInAnyPackage("dev.gatehouse.merge..", "dev.gatehouse.service..")
                .check(CODE);
        slices().matching("dev.gatehouse.(*).(*)..").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void quarkusStaysAtTheEdge() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.gatehouse.merge.api", "dev.gatehouse.service.boot")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.quarkus..", "jakarta..")
                .check(CODE);
    }

    @Test
    void mergingDoesNoInputOrOutput() {
        noClasses()
                .that()
                .resideInAPackage("dev.gatehouse.merge.document")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io..", "java.net..", "java.nio.file..")
                .check(CODE);
    }
}
